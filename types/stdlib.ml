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
module Uchar = struct type t [@@primitive uchar] end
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
  module Extension_constructor = struct type t = extension_constructor end
end

module Seq = struct
  type 'a t = unit -> 'a node
  and 'a node = Nil | Cons of 'a * 'a t
  exception Forced_twice
end

module Type = struct type (_, _) eq = Equal : ('a, 'a) eq end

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
  type tag = string
  type stag = ..
  type stag += String_tag of tag
  type geometry = { max_indent : int; margin : int }
end

module Gc = struct
  type stat
  type control
  type alarm
end

module Marshal = struct type extern_flags = No_sharing | Closures | Compat_32 end

module Parsing = struct exception Parse_error end

module Printexc = struct
  type t = exn = ..
  type raw_backtrace
  type backtrace_slot
end

module Scanf = struct exception Scan_failure of string end

module Sys = struct
  type backend_type = Native | Bytecode | Other of string
  type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
  exception Break
end

module Effect = struct type 'a t = 'a eff = .. end
module Fun = struct exception Finally_raised of exn end
module In_channel = struct type t = in_channel end
module Out_channel = struct type t = out_channel end

(* Marshal refuses the values of these. *)
module Condition = struct type t end
module Domain = struct type 'a t type id = private int end
module Mutex = struct type t end
module Stream = struct type 'a t end
module Weak = struct
  type 'a t
  module type S = sig type data type t end
  module Make (H : Hashtbl.HashedType) = struct type data = H.t type t end
end
module Ephemeron = struct
  module type S = sig type key type 'a t end
  module K1 = struct
    type ('k, 'd) t
    module Make (H : Hashtbl.HashedType) = struct type key = H.t type 'a t end
  end
end

(* These declare no type, but programs open them. *)
module Callback = struct end
module Filename = struct end
module Oo = struct end
module Printf = struct end

module Bigarray = Bigarray
module Buffer = Buffer
module Dynarray = Dynarray
module Hashtbl = Hashtbl
module Lexing = Lexing
module Map = Map
module Queue = Queue
module Random = Random
module Set = Set
module Stack = Stack

module ArrayLabels = Array
module BytesLabels = Bytes
module ListLabels = List
module StringLabels = String
module Pervasives = Stdlib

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
