/* load PROGRAM: runs a Mach-O or PE program that imports nothing, on Linux. Each part is mapped at the address that the
   linker chose, so no fix-up is needed, and with the access that it asks for. */

#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const char *file;

/* The little-endian field of `size` bytes at that offset in the file. */
static uint64_t field(uint64_t offset, size_t size) {
    uint64_t value = 0;
    memcpy(&value, file + offset, size);
    return value;
}

static void map(uint64_t address, uint64_t size, uint64_t offset, uint64_t stored, int access) {
    char *part = mmap((void *)address, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (part != (char *)address) errx(2, "a part's address is taken");
    memcpy(part, file + offset, stored < size ? stored : size);
    if (mprotect(part, size, access)) err(2, "mprotect");
}

/* Each loader returns the entry point. */
static uint64_t load_mach_o(void) {
    const uint64_t segment = 0x19, entry_point = 0x80000028;
    uint64_t text = 0, entry = 0;
    for (uint64_t at = 32, left = field(16, 4); left--; at += field(at + 4, 4)) {
        if (field(at, 4) == entry_point) entry = field(at + 8, 8);
        if (field(at, 4) != segment || field(at + 60, 4) == PROT_NONE) continue;
        if (!strcmp(file + at + 8, "__TEXT")) text = field(at + 24, 8);
        map(field(at + 24, 8), field(at + 32, 8), field(at + 40, 8), field(at + 48, 8), field(at + 60, 4));
    }
    return text + entry;
}

static uint64_t load_pe(void) {
    uint64_t header = field(0x3c, 4), base = field(header + 48, 8);
    for (uint64_t at = header + 24 + field(header + 20, 2), left = field(header + 6, 2); left--; at += 40) {
        uint64_t flags = field(at + 36, 4);
        int access = PROT_READ | (flags >> 31 ? PROT_WRITE : 0) | (flags >> 29 & 1 ? PROT_EXEC : 0);
        map(base + field(at + 12, 4), field(at + 8, 4), field(at + 20, 4), field(at + 16, 4), access);
    }
    return base + field(header + 40, 4);
}

int main(int count, char **arguments) {
    if (count != 2) errx(2, "usage: load PROGRAM");
    int descriptor = open(arguments[1], O_RDONLY);
    file = mmap(NULL, lseek(descriptor, 0, SEEK_END), PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (file == MAP_FAILED) errx(2, "cannot read %s", arguments[1]);
    return ((int (*)(void))(memcmp(file, "MZ", 2) ? load_mach_o() : load_pe()))();
}
