package org.ojanewton.internal.base;

/** Marks Oja's field, whose zeros the laws know. */
public interface CheckedOjaField extends CheckedField {}
