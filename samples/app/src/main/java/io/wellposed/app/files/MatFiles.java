package io.wellposed.app.files;

import io.wellposed.internal.Inputs;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sparse;

/** MATLAB's files up to version 7. The part is a variable, or a field as in {@code Problem.A}. */
public final class MatFiles {

  private MatFiles() {}

  public static Matrix read(Source source, Wanted wanted) throws IOException {
    Inputs.checkMemory("this file", 2.0 * Files.size(source.file()));
    byte[] bytes = Files.readAllBytes(source.file());
    Map<String, Array> variables =
        MatLevel4.matches(bytes) ? MatLevel4.read(source, bytes) : MatLevel5.read(source, bytes);
    String name = source.part().isEmpty() ? choose(source, variables, wanted) : source.part();
    Array array = variables.get(name);
    if (array == null) {
      throw source.error("there is no variable " + Inputs.quote(name) + "; " + listing(variables));
    }
    if (!isReal(array)) {
      throw source.error("the variable " + describe(name, array) + " is no real matrix");
    }
    try {
      return convert((us.hebi.matlab.mat.types.Matrix) array, wanted);
    } catch (IllegalArgumentException e) {
      throw source.error("the variable " + Inputs.quote(name) + ": " + e.getMessage());
    } catch (RuntimeException e) {
      throw source.error("the variable " + Inputs.quote(name) + " is damaged");
    }
  }

  /**
   * Each test narrows the numeric variables down, unless it would leave none. A complex one
   * competes, so that no other is taken in its place. Fields must be named.
   */
  private static String choose(Source source, Map<String, Array> variables, Wanted wanted)
      throws IOException {
    List<Map.Entry<String, Array>> left =
        variables.entrySet().stream()
            .filter(
                it ->
                    !it.getKey().contains(".")
                        && it.getValue() instanceof us.hebi.matlab.mat.types.Matrix)
            .toList();
    List<Predicate<Array>> tests =
        List.of(
            it -> it.getNumElements() == wanted.size(),
            it -> it.getNumElements() > 1,
            it -> (Math.min(it.getNumRows(), it.getNumCols()) == 1) == wanted.isVector());
    for (Predicate<Array> test : wanted.size() > 0 ? tests : tests.subList(1, 3)) {
      List<Map.Entry<String, Array>> passing =
          left.stream().filter(it -> test.test(it.getValue())).toList();
      left = passing.isEmpty() ? left : passing;
    }
    if (left.size() != 1) {
      throw source.error(
          (left.isEmpty() ? "no variable is a real matrix; " : "several variables fit; ")
              + listing(variables)
              + (left.isEmpty()
                  ? ""
                  : "; choose one, as in "
                      + source.with(left.get(0).getKey().replaceAll("\\W", "?"))));
    }
    return left.get(0).getKey();
  }

  private static boolean isReal(Array array) {
    return array instanceof us.hebi.matlab.mat.types.Matrix matrix
        && !matrix.isComplex()
        && array.getNumDimensions() == 2;
  }

  private static String listing(Map<String, Array> variables) {
    return variables.isEmpty()
        ? "the file has none"
        : "the file has "
            + variables.entrySet().stream()
                .limit(12)
                .map(it -> describe(it.getKey(), it.getValue()))
                .collect(Collectors.joining(", "))
            + (variables.size() > 12 ? ", ..." : "");
  }

  private static String describe(String name, Array array) {
    boolean isComplex =
        array instanceof us.hebi.matlab.mat.types.Matrix matrix && matrix.isComplex();
    return Inputs.quote(name)
        + " ("
        + Arrays.stream(array.getDimensions())
            .limit(8)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" x "))
        + (isComplex ? " complex " : " ")
        + array.getType().toString().toLowerCase(Locale.ROOT)
        + ")";
  }

  private static Matrix convert(us.hebi.matlab.mat.types.Matrix matrix, Wanted wanted) {
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    if (matrix instanceof Sparse sparse) {
      Inputs.checkSize(rows, columns, 16.0 * rows + 16.0 * columns + 40.0 * sparse.getNumNonZero());
      SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
      sparse.forEach((i, j, real, imaginary) -> builder.add(i, j, real));
      return builder.build();
    }
    Inputs.checkSize(rows, columns, 16.0 * rows * columns);
    // The library reads the top bit of this type as a sign.
    double wrap = matrix.getType() == MatlabType.UInt64 ? 0x1p64 : 0;
    return DenseMatrix.of(
        rows,
        columns,
        (i, j) -> {
          double value = matrix.getDouble(i, j);
          return Double.isNaN(value) && wanted.mayLack()
              ? Wanted.MISSING
              : value + (value < 0 ? wrap : 0);
        });
  }
}
