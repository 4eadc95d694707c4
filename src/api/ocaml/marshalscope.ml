type prepared

(* Only the stubs build these. *)
type verdict = Fits | Partial of string | Refused of string | Spoilt [@@warning "-37"]

external prepare : string -> string -> (prepared, string) result = "marshalscope_ml_prepare"
external check : prepared -> string -> verdict = "marshalscope_ml_check"
external message_length : bytes -> int -> int = "marshalscope_ml_message_length" [@@noalloc]

(* Two threads may both prepare it, which does no harm. *)
type 'a ty = { layout : string; mutable prepared : prepared option }
type error = End_of_input | Said of string

let unsafe_of_layout layout = { layout; prepared = None }
let message = function End_of_input -> "there is no value: the input has ended" | Said text -> text
let is_end_of_input error = error = End_of_input
let out_of_memory = Said "out of memory"

let release =
  let is_numeric c = c = '.' || (c >= '0' && c <= '9') in
  let rec length i = if i < String.length Sys.ocaml_version && is_numeric Sys.ocaml_version.[i] then length (i + 1) else i in
  String.sub Sys.ocaml_version 0 (length 0)

let prepared_of ty =
  match ty.prepared with
  | Some prepared -> Ok prepared
  | None when Sys.word_size <> 64 -> Error "values are only checked for 64-bit OCaml"
  | None ->
      let result = prepare release ty.layout in
      ty.prepared <- Result.to_option result;
      result

(* The runtime still refuses a custom block whose library is not linked in, or another program's code. *)
let unmarshal data =
  match Marshal.from_string data 0 with
  | value -> Ok value
  | exception (Failure text | Invalid_argument text) -> Error (Said (String.escaped text))
  | exception Out_of_memory -> Error out_of_memory

let from_string ?(partial = false) ty data =
  match prepared_of ty with
  | Error text -> Error (Said text)
  | Ok _ when String.length data = 0 -> Error End_of_input
  | Ok prepared -> (
      match check prepared data with
      | Fits -> unmarshal data
      | Partial _ when partial -> unmarshal data
      | Partial text | Refused text -> Error (Said (String.trim text))
      | Spoilt ->
          ty.prepared <- None;
          Error out_of_memory)

let modest_length = 65536

(* A header may lie, so room is made only for bytes that are known, or likely, to be there. *)
let room_for channel filled wanted =
  if wanted <= modest_length then wanted
  else
    let left = try in_channel_length channel - pos_in channel with Sys_error _ -> 0 in
    min wanted (filled + max left (max filled modest_length))

(* The next message; or as much as there is of it, or as shows that it is none. *)
let read_message channel =
  let rec read buffer filled wanted =
    if filled < wanted && filled = Bytes.length buffer then
      read (Bytes.extend buffer 0 (room_for channel filled wanted - filled)) filled wanted
    else if filled < wanted then
      match input channel buffer filled (min wanted (Bytes.length buffer) - filled) with
      | 0 -> Bytes.sub_string buffer 0 filled
      | count -> read buffer (filled + count) wanted
    else
      let length = message_length buffer filled in
      if length > filled then read buffer filled length else Bytes.unsafe_to_string buffer
  in
  read Bytes.empty 0 0

let read ?partial ty ~name channel =
  match read_message channel with
  | data -> from_string ?partial ty data
  | exception Sys_error text -> Error (Said (String.escaped (name ^ text)))
  | exception Out_of_memory -> Error out_of_memory

let input_value ?partial ty channel = read ?partial ty ~name:"" channel

let from_file ?partial ty path =
  match open_in_bin path with
  | exception Sys_error text -> Error (Said (String.escaped text))
  | channel ->
      Fun.protect
        ~finally:(fun () -> close_in_noerr channel)
        (fun () -> read ?partial ty ~name:(path ^ ": ") channel)
