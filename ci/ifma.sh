#!/usr/bin/env bash
# Runs the kernels' tests on the real AVX-512 and IFMA instructions, on a CPU that lacks them. qemu has neither, so
# this boots Linux under Bochs, which is about a hundred times slower than the host.
#
#     ifma.sh [FILTER...]     the tests to run; the default is those of the lanes
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages bochsbios vgabios isolinux syslinux-common busybox-static genisoimage cpio curl g++ make xz-utils
home=$CACHE/bochs-3.0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Under Debian 12's own Bochs, 2.7, divisions go wrong that are right on real CPUs.
if [ ! -d "$home" ]; then
    mkdir "$work/tools"
    (
        cd "$work"
        curl -sSfL -o source.tar.xz 'http://deb.debian.org/debian/pool/main/b/bochs/bochs_3.0%2bdfsg.orig.tar.xz'
        sha256sum --quiet -c <<<'78f6c73d4a6472d5130a87ab9dc306d02c7c71ed8e25b3a8ef642e2a7acd282b  source.tar.xz'
        tar xf source.tar.xz
        update_package_lists
        apt-get download -qq "$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends/ { print $2 }')"
        dpkg-deb --fsys-tarfile linux-image-*.deb | tar xO --wildcards './boot/vmlinuz-*' >tools/vmlinuz
        cd bochs-3.0
        ./configure --enable-x86-64 --enable-cpu-level=6 --enable-avx --enable-evex --enable-vmx=2 --enable-pci \
            --with-nogui --enable-all-optimizations --disable-docbook CXXFLAGS=-O2 >/dev/null
        make -s -j"$(nproc)" >make.log 2>&1 || fail "could not build Bochs: $(tail make.log)"
        cp bochs ../tools
    )
    mv "$work/tools" "$home"
fi

tests=$(cargo test -p limbwise-kernels --test kernels --no-run 2>&1 | sed -n 's/^ *Executable .*(\(.*\))$/\1/p')
mkdir -p "$work"/{root,disc/isolinux}
strip -o "$work/root/tests" "$tests"
cd "$work"
ldd root/tests | grep -o '/[^ ]*' | xargs cp --parents -L -t root /bin/busybox
# The sleep lets the serial port drain.
printf '#!/bin/busybox sh\n/tests --nocapture %s\n/bin/busybox sleep 2\n/bin/busybox poweroff -f\n' "${*:-lanes}" >root/init
chmod +x root/init
(cd root && find . | cpio -o -H newc --quiet) >disc/initrd
cp "$home/vmlinuz" disc
cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 disc/isolinux
cat >disc/isolinux/isolinux.cfg <<END
default linux
label linux
kernel /vmlinuz
append initrd=/initrd console=ttyS0,115200 quiet nokaslr mitigations=off noxsaves clearcpuid=xsavec,pku,fsrm,xsaves cryptomgr.notests
END
genisoimage -quiet -o disc.iso -b isolinux/isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table disc
cat >bochsrc <<END
megs: 768
cpu: model=corei3_cnl, ips=200000000
romimage: file=/usr/share/bochs/BIOS-bochs-latest
vgaromimage: file=/usr/share/vgabios/vgabios.bin
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
display_library: nogui
com1: enabled=1, mode=file, dev=serial.log
clock: sync=none
END
# Bochs reports a power-off as a failure, so only the tests' own summary counts.
timeout 7200 "$home/bochs" -q -f bochsrc >bochs.log 2>&1 </dev/null || true
cat serial.log
grep -q 'test result: ok. [1-9]' serial.log || fail "no test ran, or one failed: $(grep PANIC bochs.log)"
! grep -q 'SKIPPED.*AVX-512' serial.log || fail "the tests did not find AVX-512"
