(* One cycle, entered from outside at both of its blocks. *)
type 'a ping = Ping of 'a list * 'a pong
and 'a pong = Pong of 'a list * 'a ping

type two_roots = int ping * int pong
