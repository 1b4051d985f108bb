#let check(depth) = assert(depth > 0, message: "too shallow\nfor this keel")
