/* Stands in for the <stdint.h> of macOS, where the 64-bit types are long long although GMP's limb is a long. */
typedef long long int64_t;
typedef unsigned long long uint64_t;
