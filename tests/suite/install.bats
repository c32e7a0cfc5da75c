#!/usr/bin/env bats
# The programs as users get them: installed, or from the Debian package.
load ../support/common

# The build's own settings, so that make finds nothing to do.
project_make() {
    make -s -C "$ROOT" -o all BUILD="$BUILD" "$@"
}

# works_from PREFIX: the main job, with nothing of the checkout on the path.
works_from() {
    export PATH=$1/bin:${PATH#*:}
    same "$(command -v rel-import)" "$1/bin/rel-import"
    cp -R "$1/share/gridrel/examples" .
    contains "$(examples/demo.sh . 2>/dev/null)" 'Normal SAIDI'
    grep -q '</html>' demo-report.html
    compgen -G "$1/share/man/man1/rel-daily.1*"
    [[ -f $1/share/bash-completion/completions/rel-daily ]]
}

@test "make install honours PREFIX and DESTDIR, and make uninstall leaves no file" {
    MAKEFLAGS='' project_make install DESTDIR="$PWD/stage dir" PREFIX=/opt/g
    works_from "$PWD/stage dir/opt/g"
    MAKEFLAGS='' project_make uninstall DESTDIR="$PWD/stage dir" PREFIX=/opt/g
    same "$(find 'stage dir' ! -type d)" ''
}

@test "the Debian package has the programs, pages, completion and examples, and names its libraries" {
    needs_plain_build
    command -v dpkg-shlibdeps || skip "no dpkg-dev"
    MAKEFLAGS='' project_make install DESTDIR="$PWD/stage" PREFIX=/usr
    (cd "$ROOT" && .tools/make-deb "$BATS_TEST_TMPDIR/stage" 1.0 "$BATS_TEST_TMPDIR")
    dpkg-deb -x gridrel_1.0_*.deb unpacked
    works_from "$PWD/unpacked/usr"
    for library in jansson gsl glpk klu zip expat zlib tzdata; do
        contains "$(dpkg-deb -f gridrel_1.0_*.deb Depends)" "$library"
    done
}

@test "a program links only the libraries that it uses" {
    command -v readelf || skip "no readelf"
    needed=$(readelf -d "$BUILD/bin/rel-daily")
    contains "$needed" jansson
    for library in gsl glpk klu expat; do
        lacks "$needed" "lib$library"
    done
}

@test "where apt is absent, the packages that are missing are named" {
    mkdir bin
    ln -s "$(command -v sh)" bin
    run -1 env PATH="$PWD/bin" "$ROOT/.tools/need" lint
    contains "$output" 'please install these'
    contains "$output" shellcheck
}

@test "no function of ours takes the place of a library's" {
    command -v ldd || skip "no ldd"
    ldd "$BUILD"/bin/* | awk '$3 ~ /^\// && !/san\./ { print $3 }' | sort -u |
        xargs nm -D --defined-only | awk 'NF == 3 { sub("@.*", "", $3); print $3 }' | sort -u >theirs
    nm -g --defined-only "$BUILD/libgridrel.a" | awk '$2 == "T" { print $3 }' | sort -u >ours
    [[ -s theirs && -s ours ]]
    same "$(comm -12 theirs ours)" ''
}
