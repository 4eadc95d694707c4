(* The plain data of the Unix library, as systems other than Windows lay it out. *)

type file_descr = int
type file_perm = int
type inet_addr = string
type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
type process_times = { tms_utime : float; tms_stime : float; tms_cutime : float; tms_cstime : float }

type tm = {
  tm_sec : int; tm_min : int; tm_hour : int;
  tm_mday : int; tm_mon : int; tm_year : int;
  tm_wday : int; tm_yday : int; tm_isdst : bool;
}

type stats = {
  st_dev : int; st_ino : int; st_kind : file_kind; st_perm : file_perm;
  st_nlink : int; st_uid : int; st_gid : int; st_rdev : int; st_size : int;
  st_atime : float; st_mtime : float; st_ctime : float;
}

module LargeFile = struct
  type stats = {
    st_dev : int; st_ino : int; st_kind : file_kind; st_perm : file_perm;
    st_nlink : int; st_uid : int; st_gid : int; st_rdev : int; st_size : int64;
    st_atime : float; st_mtime : float; st_ctime : float;
  }
end

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST | EFAULT | EFBIG
  | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK | ENAMETOOLONG | ENFILE | ENODEV | ENOENT
  | ENOEXEC | ENOLCK | ENOMEM | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO
  | EPERM | EPIPE | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS
  | EALREADY | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT
  | EPROTONOSUPPORT | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT
  | EADDRINUSE | EADDRNOTAVAIL | ENETDOWN | ENETUNREACH | ENETRESET | ECONNABORTED
  | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT
  | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ELOOP | EOVERFLOW | EUNKNOWNERR of int

exception Unix_error of error * string * string
