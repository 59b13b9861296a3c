(* Reading files and folders. *)

let contents channel =
  let buffer = Buffer.create 65536 in
  (try while true do
       Buffer.add_channel buffer channel 65536;
       if Buffer.length buffer > Budget.most_bytes then Fault.unreadable "past the limit of 4 GiB in a file"
     done with End_of_file -> ());
  Buffer.contents buffer

(* The text of a file, which may be gzipped. Its size sets the budget for what follows. *)
let read path =
  let channel = if path = "-" then stdin else open_in_bin path in
  let data = Fun.protect ~finally:(fun () -> close_in channel) (fun () -> contents channel) in
  Budget.start path (String.length data);
  let text =
    try if String.starts_with ~prefix:"\x1f\x8b" data then Budget.unpack (Inflate.gzip data) else data
    with Inflate.Damaged -> Fault.unreadable "the gzip data is damaged or cut off"
  in
  if String.starts_with ~prefix:"\xef\xbb\xbf" text then String.sub text 3 (String.length text - 3) else text

let has_ending path suffixes = List.exists (fun suffix -> String.ends_with ~suffix (String.lowercase_ascii path)) suffixes

let opens_an_object path =
  let channel = open_in_bin path in
  let head = really_input_string channel (min 4096 (in_channel_length channel)) in
  close_in channel;
  String.starts_with ~prefix:"{" (String.trim head) || String.starts_with ~prefix:"\xef\xbb\xbf{" head

(* Any file that might be a certificate is checked as one, except for the other files of a batch. *)
let is_certificate path =
  if List.mem (Filename.basename path) [ "batch.json"; "results.jsonl"; "errors.jsonl" ] then
    not (Sys.file_exists (Filename.concat (Filename.dirname path) "certificates.jsonl"))
  else
    has_ending path [ ".json"; ".jsonl"; ".gz"; ".json.xz"; ".json.bz2"; ".json.zst"; ".json.zip" ]
    || ((Unix.stat path).st_kind = S_REG && opens_an_object path)

(* A folder stands for its certificates, and a .jsonl file for its lines. *)
let rec each_certificate guarded verify path =
  guarded path (fun () ->
      if path <> "-" && Sys.is_directory path then begin
        let wanted file = Sys.is_directory file || is_certificate file in
        let files = List.rev_map (Filename.concat path) (Array.to_list (Sys.readdir path)) in
        let files, others = List.partition wanted (List.sort compare files) in
        if files = [] then Fault.unreadable "the folder holds no certificate";
        List.iter (Printf.eprintf "note: passed over %S\n%!") others;
        List.iter (each_certificate guarded verify) files
      end
      else
        let text = read path in
        if has_ending path [ ".jsonl"; ".jsonl.gz" ] then
          String.split_on_char '\n' (String.trim text) |> List.iteri (fun i line ->
              let place = Printf.sprintf "%s, line %d" path (i + 1) in
              guarded place (fun () -> verify place line))
        else verify path text)
