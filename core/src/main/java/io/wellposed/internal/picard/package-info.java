/**
 * The automatic rule's reading of a Picard plot, with one class for each step: the {@link
 * io.wellposed.internal.picard.RitzReader run} or the {@link
 * io.wellposed.internal.picard.SpectrumReader spectrum}, the {@link
 * io.wellposed.internal.picard.Probe counts}, the plot, the hypotheses, and the choice. Data are
 * divided by their norm, and singular values by the largest. Nothing allocates once it is warm.
 */
@NullMarked
package io.wellposed.internal.picard;

import org.jspecify.annotations.NullMarked;
