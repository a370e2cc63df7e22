package org.ojanewton.internal.base;

/** Marks a field of this library: its formula is proved equivariant, and a law holds each value to that formula. */
public interface CheckedField {}
