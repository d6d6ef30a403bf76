# shellcheck shell=bash
# Builds the program in this folder. Source it after cross.sh.

# exercise_library TRIPLE FLAG...: builds lib.rs with those flags for rustc, and prints the static library's path.
exercise_library() {
    local project=$TARGET/exercise
    mkdir -p "$project"
    cp "$ROOT/Cargo.lock" "$project"
    cat >"$project/Cargo.toml" <<END
[package]
name = "exercise"
edition = "2024"
[lib]
path = "$ROOT/ci/exercise/lib.rs"
crate-type = ["staticlib"]
[dependencies]
limbwise = { path = "$ROOT/crates/limbwise", default-features = false }
[profile.release]
opt-level = 1
panic = "abort"
[workspace]
END
    RUSTFLAGS="${*:2}" cargo build --release --manifest-path "$project/Cargo.toml" --target "$1" \
        --message-format json-render-diagnostics | grep -oE '[^"]*/(libexercise\.a|exercise\.lib)' ||
        fail "limbwise does not build for $1 with: ${*:2}"
}

# expect_backends SETTING BACKENDS COMMAND...: the program must pass on exactly those backends.
expect_backends() {
    local output
    output=$("${@:3}") || fail "$1: the program ended with status $? after: $output"
    [ "$output" = "$2" ] || fail "$1: the program ran $output, not $2"
    echo "$1: $2 passed"
}
