/* Debian's libgmp.a is made for programs, and takes the standard streams to be near. These stand in for them. */

#include <stdio.h>

FILE *__wrap_stdin, *__wrap_stdout, *__wrap_stderr;
extern FILE *__real_stdin, *__real_stdout, *__real_stderr;

__attribute__((constructor)) static void copy(void) {
    __wrap_stdin = __real_stdin, __wrap_stdout = __real_stdout, __wrap_stderr = __real_stderr;
}
