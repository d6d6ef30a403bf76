const names = ["Buffer", "WebAssembly", "console", "performance", "process"];

module.exports = [
    require("@eslint/js").configs.recommended,
    { languageOptions: { globals: Object.fromEntries(names.map((name) => [name, "readonly"])) } },
];
