package org.acceptline.system.web;

/** The answer to a request that made one thing. */
public record Created(long id) {}
