package io.wellposed.diagnostics;

/**
 * By how much a relative error in the operator's parameters and the data is magnified in the
 * solution, to first order.
 *
 * @param normwise with both errors measured in the Euclidean norm
 * @param mixed for a relative error in each input, and the solution's in the maximum norm
 * @param componentwise the same, for the component with the largest relative error; infinite if one
 *     that is 0 can move
 */
public record ConditionNumbers(double normwise, double mixed, double componentwise) {}
