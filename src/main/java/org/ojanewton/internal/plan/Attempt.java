package org.ojanewton.internal.plan;

/** A plan that was tried, and why it was given up. */
public record Attempt(Plan plan, Setback setback) {}
