(** [Marshal] at a type: a program gets its value or an error, and never a crash.

    The bytes are checked against the type's layout, for the release of OCaml that is running, and
    those same bytes are then unmarshalled. Any thread or domain may call these functions. *)

type 'a ty
(** The layout of the type ['a]. [marshalscope embed TYPE] writes a module that defines one. *)

type error

val input_value : ?partial:bool -> 'a ty -> in_channel -> ('a, error) result
(** Reads the next value of a binary channel. After one that is whole but does not fit, the channel
    stands at the next.

    A value with parts that cannot be checked, such as functions, is an error unless [partial] is
    [true]. Those parts are then taken on trust, and can crash the program. *)

val from_string : ?partial:bool -> 'a ty -> string -> ('a, error) result
(** Reads the value that begins the string. Whatever follows it is ignored. *)

val from_file : ?partial:bool -> 'a ty -> string -> ('a, error) result
(** Reads the value that begins the file of that name. *)

val message : error -> string
(** For people: where the value fails and why, or what is wrong with the bytes. It may take several
    lines, and has no other control character. *)

val is_end_of_input : error -> bool
(** Whether there was not even the first byte of a value. *)

(**/**)

val unsafe_of_layout : string -> 'a ty
(** For the modules that [embed] writes: nothing else vouches that the text is the layout of ['a]. *)
