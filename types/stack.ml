type 'a counted = { mutable c : 'a list; mutable len : int } [@@present stack]
type 'a uncounted = { mutable c : 'a list } [@@present stack]

type 'a t = Counted of 'a counted | Uncounted of 'a uncounted
[@@layouts "OCaml 4.03 and later" "OCaml 4.02 and earlier"]

exception Empty
