(* What every file sees. The larger modules have files of their own. *)

type 'a ref = { mutable contents : 'a }
type ('a, 'e) result = Ok of 'a | Error of 'e
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
type in_channel
type out_channel

type open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

(* A format is its parsed form, which changes with the compiler, and then its text. *)
type parsed_format
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = Format of parsed_format * string
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

exception Exit

module Bool = struct type t = bool = false | true end
module Bytes = struct type t = bytes end
module Char = struct type t = char end
module Int = struct type t = int end
module Int32 = struct type t = int32 end
module Int64 = struct type t = int64 end
module Nativeint = struct type t = nativeint end
module String = struct type t = string end
module Uchar = struct
  type t [@@primitive uchar]
  type utf_decode = int
end
module Unit = struct type t = unit = () end

module Float = struct
  type t = float
  type nonrec fpclass = fpclass
  module Array = struct type t = floatarray end
  module ArrayLabels = Array
end

module Array = struct
  type 'a t = 'a array
  module Floatarray = struct end
end

module Atomic = Atomic
module Complex = struct type t = { re : float; im : float } end
module Either = struct type ('a, 'b) t = Left of 'a | Right of 'b end
module Iarray = struct type 'a t = 'a iarray end
module List = struct type 'a t = 'a list = [] | (::) of 'a * 'a list end
module Option = struct type 'a t = 'a option = None | Some of 'a end
module Pair = struct type ('a, 'b) t = 'a * 'b end
module Result = struct
  type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
  type nonrec ('a, 'e) result = ('a, 'e) result
end

module Digest = struct
  type t = string
  module type S = sig type t = string end
  module MD5 = struct type t = string end
  module BLAKE128 = MD5
  module BLAKE256 = MD5
  module BLAKE512 = MD5
end

module Lazy = struct
  type 'a t [@@primitive lazy]
  exception Undefined
end

module Obj = struct
  type t [@@primitive obj]
  type raw_data = nativeint
  module Closure = struct type info = { arity : int; start_env : int } end
  module Ephemeron = struct type obj_t = t type t end
  module Extension_constructor = struct type t = extension_constructor end
end

module Seq = struct
  type 'a t = unit -> 'a node
  and 'a node = Nil | Cons of 'a * 'a t
  exception Forced_twice
end

module Type = struct
  type (_, _) eq = Equal : ('a, 'a) eq
  module Id = struct type 'a t end
end

module Arg = struct
  type key = string
  type doc = string
  type usage_msg = string
  type anon_fun = string -> unit
  type spec
  exception Bad of string
  exception Help of string
end

module Format = struct
  type formatter
  type formatter_out_functions
  type formatter_stag_functions
  type formatter_tag_functions
  type tag = string
  type stag = ..
  type stag += String_tag of tag
  type geometry = { max_indent : int; margin : int }
  type symbolic_output_item =
    | Output_flush | Output_newline
    | Output_string of string | Output_spaces of int | Output_indent of int
  type symbolic_output_buffer = { mutable symbolic_output_contents : symbolic_output_item list }
end

module Genlex = struct
  type token =
    | Kwd of string | Ident of string | Int of int | Float of float | String of string
    | Char of char
end

module Marshal = struct type extern_flags = No_sharing | Closures | Compat_32 end

module Parsing = struct
  type parser_env
  type parse_tables
  exception Parse_error
  exception YYexit of Obj.t
end

module Scanf = struct
  module Scanning = struct
    type in_channel
    type scanbuf = in_channel
    type file_name = string
  end
  type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
  type ('a, 'b, 'c, 'd) scanner_opt =
    ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
  exception Scan_failure of string
end

module Effect = struct
  type 'a t = 'a eff = ..
  exception Continuation_already_resumed
  exception Unhandled : 'a t -> exn
  module Deep = struct
    type ('a, 'b) continuation
    type ('a, 'b) handler
    type 'a effect_handler
  end
  module Shallow = struct
    type ('a, 'b) continuation
    type ('a, 'b) handler
  end
end

module Fun = struct exception Finally_raised of exn end
module In_channel = struct type t = in_channel type nonrec open_flag = open_flag end
module Out_channel = struct type t = out_channel type nonrec open_flag = open_flag end

(* Marshal refuses the values of these. *)
module Condition = struct type t end
module Mutex = struct type t end
module Domain = struct
  type 'a t
  type id = private int
  module DLS = struct type 'a key end
end
module Semaphore = struct
  module Binary = struct type t end
  module Counting = struct type t end
end
module Stream = struct
  type 'a t
  exception Error of string
  exception Failure
end
module Weak = struct
  type 'a t
  module type S = sig type data type t end
  module Make (H : Hashtbl.HashedType) = struct type data = H.t type t end
end
module Ephemeron = struct
  module type S = sig type key type 'a t end
  module type SeededS = S
  module K1 = struct
    type ('k, 'd) t
    module Bucket = struct type ('k, 'd) t end
    module Make (H : Hashtbl.HashedType) = struct type key = H.t type 'a t end
    module MakeSeeded = Make
  end
  module K2 = struct
    type ('k1, 'k2, 'd) t
    module Bucket = struct type ('k1, 'k2, 'd) t end
    module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) = struct
      type key = H1.t * H2.t
      type 'a t
    end
    module MakeSeeded = Make
  end
  module Kn = struct
    type ('k, 'd) t
    module Bucket = struct type ('k, 'd) t end
    module Make (H : Hashtbl.HashedType) = struct type key = H.t array type 'a t end
    module MakeSeeded = Make
  end
  module GenHashTable = struct
    type equal = ETrue | EFalse | EDead
    module MakeSeeded (H : Hashtbl.HashedType) = struct type key = H.t type 'a t end
  end
end

(* These declare no type, but programs open them. *)
module Callback = struct end
module Filename = struct end
module LargeFile = struct end
module Oo = struct end
module Printf = struct end

module Bigarray = Bigarray
module Buffer = Buffer
module Dynarray = Dynarray
module Gc = Gc
module Hashtbl = Hashtbl
module Lexing = Lexing
module Map = Map
module Printexc = Printexc
module Queue = Queue
module Random = Random
module Set = Set
module Stack = Stack
module Sys = Sys

module ArrayLabels = Array
module BytesLabels = Bytes
module ListLabels = List
module StringLabels = String

(* Unlike Stdlib, it has none of the modules above. *)
module Pervasives = struct
  type nonrec 'a ref = 'a ref
  type nonrec ('a, 'e) result = ('a, 'e) result
  type nonrec fpclass = fpclass
  type nonrec in_channel = in_channel
  type nonrec out_channel = out_channel
  type nonrec open_flag = open_flag
  type nonrec ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) format6
  type nonrec ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'd) format4
  type nonrec ('a, 'b, 'c) format = ('a, 'b, 'c) format
  exception Exit
  module LargeFile = LargeFile
end

module StdLabels = struct
  module Array = Array
  module Bytes = Bytes
  module List = List
  module String = String
end

module MoreLabels = struct
  module Hashtbl = Hashtbl
  module Map = Map
  module Set = Set
end
