type 'a counted = { mutable c : 'a list; mutable len : int } [@@present stack]
type 'a uncounted = { mutable c : 'a list } [@@present stack]

type 'a t = Counted of 'a counted | Uncounted of 'a uncounted
[@@layouts "4.03.." "..4.02"]

exception Empty
