type regexp = {
  prog : int array; cpool : string array; normtable : string;
  numgroups : int; numregisters : int; startchars : int;
}

type split_result = Text of string | Delim of string
