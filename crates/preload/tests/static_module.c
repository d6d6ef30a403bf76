/* Stands in for a module that is linked to a static GMP: it has one function, recognisably its own, and no version. */

void __gmpn_sqr(unsigned long *r) { r[0] = 5; }
