package org.ojanewton.internal.kernel;

/** A row-major view: entry (i, j) is {@code data[offset + i * stride + j]}. */
@SuppressWarnings("ArrayRecordComponent") // a view shares its array on purpose
public record Panel(double[] data, int offset, int stride) {}
