/* Loads the libraries that its arguments name, privately, and then squares with the first mpn_sqr that there is. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>

int main(int count, char **arguments) {
    void *library = NULL;
    for (int i = 1; i < count; i++) {
        if (!(library = dlopen(arguments[i], RTLD_NOW))) return 1;
    }
    void (*square)(unsigned long *, const unsigned long *, long) = dlsym(RTLD_DEFAULT, "__gmpn_sqr");
    unsigned long a[50] = {3}, r[100];
    square(r, a, 50);
    /* The original must outlive the program's handle. */
    if (library) dlclose(library);
    square(r + 50, a, 1);
    if (!library) {
        /* A lopsided product, which the preload would rather hand back. */
        static unsigned long wide[30000] = {5}, product[30002];
        void (*mul)(unsigned long *, const unsigned long *, long, const unsigned long *, long) = dlsym(RTLD_DEFAULT, "__gmpn_mul");
        mul(product, wide, 30000, a, 2);
        if (product[0] != 15) return 1;
    }
    printf("%lu %lu\n", r[0], r[50]);
    return 0;
}
