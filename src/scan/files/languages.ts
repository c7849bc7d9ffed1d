import { extname } from "node:path";

const EXTENSIONS = {
  C: "c",
  "C#": "cs",
  "C++": "cc cpp cxx",
  Clojure: "clj cljs",
  CoffeeScript: "coffee",
  Dart: "dart",
  Elixir: "ex exs",
  Elm: "elm",
  Erlang: "erl",
  GDScript: "gd",
  Go: "go",
  Haskell: "hs",
  Java: "java",
  Julia: "jl",
  Kotlin: "kt",
  Lua: "lua",
  Perl: "pl pm",
  PHP: "php",
  Python: "py",
  R: "r",
  Ruby: "rb",
  Rust: "rs",
  Scala: "scala",
  Solidity: "sol",
  Swift: "swift",
  "Visual Basic": "vb",
  Zig: "zig",
};

const LANGUAGES = new Map(
  Object.entries(EXTENSIONS).flatMap(([language, list]) => list.split(" ").map((end) => [`.${end}`, language])),
);

/** The file's language, if it is a program that a scan cannot read. */
export const otherLanguage = (path: string): string | undefined => LANGUAGES.get(extname(path).toLowerCase());
