(* Lists of files. A file group is a name in which a star or an escape stands for
   any characters and ? for any one; or two groups joined by +, * or -, for their
   union, intersection or difference.)

(DEFINEQ

(DIRECTORYNAME
  (LAMBDA (DIRNAME)
    (* The full name of a directory, or NIL if there is none such. T stands for the
       connected one, and NIL gives the name of the user.)
    (COND ((MEMB DIRNAME '(NIL T)) (USERNAME DIRNAME))
          ((AND (CAR (SETQ DIRNAME
                           (\JSYS JS.RCDIR (XWD 1 0) (COND ((STRPOSL '(< :) DIRNAME) (MKSTRING DIRNAME))
                                                       (T (CONCAT "<" DIRNAME ">"))))))
                (ZEROP (LOGAND (CADR DIRNAME) (XWD 70000Q 0))))
           (USERNAME (CADDDR DIRNAME))))))

(DIRECTORYNAMEP
  (LAMBDA (DIRNAME)
    (* T if there is a directory of that name.)
    (AND (DIRECTORYNAME DIRNAME) T)))

(HOSTNAME
  (LAMBDA NIL
    (* The name of this machine on the network: NIL, as it is on none.)
    NIL))

(CNDIR
  (LAMBDA (DIRNAME)
    (* Connects to a directory, and gives its full name.)
    (PROG ((NAME (OR (DIRECTORYNAME (OR DIRNAME (USERNAME))) (ERROR "not a directory" DIRNAME)))
           (BLOCK (ARRAY 3 3)))
          (SETA BLOCK 1 (JSYS.AC3 (\JSYS JS.RCDIR (XWD 1 0) NAME)))
          (SETA BLOCK 3 -1)
          (OR (JSYS.DONE (\JSYS JS.ACCES (XWD 400000Q 3) BLOCK)) (ERROR (ERSTR) NAME))
          (RETURN NAME))))

(FILDIR
  (LAMBDA (FILEGROUP)
    (* The full names of the files that match FILEGROUP, as the monitor takes it.)
    (PROG ((RESULT (\JSYS JS.GTJFN (XWD 100101Q 0) (\QUOTENAME (OR FILEGROUP "*.*")))) FILES)
           (OR (CAR RESULT) (RETURN NIL))
      NEXT (SETQ FILES (CONS (\JFNNAME (LOGAND (CADR RESULT) HALF.WORD)) FILES))
           (* GNJFN releases the JFN when there are no more.)
           (AND (JSYS.DONE (\JSYS JS.GNJFN (CADR RESULT))) (GO NEXT))
           (RETURN (DREVERSE FILES)))))

(\FILEGROUP
  (LAMBDA (GROUP EXT VERSION)
    (* The files of a group. EXT and VERSION are for a name that has none.)
    (PROG (A B)
          (COND ((NLISTP GROUP) (RETURN (FILDIR (\WILDNAME (OR GROUP '*) EXT VERSION)))))
          (SETQ A (\FILEGROUP (CAR GROUP) EXT VERSION))
          (OR (CDR GROUP) (RETURN A))
          (SETQ B (\FILEGROUP (CDDR GROUP) EXT VERSION))
          (RETURN (SELECTQ (CADR GROUP)
                    ((+ OR) (NCONC A (LDIFFERENCE B A)))
                    ((AND *) (INTERSECTION A B))
                    (- (LDIFFERENCE A B))
                    (ERROR "not a file group" GROUP))))))

(\WILDNAME
  (LAMBDA (NAME EXT VERSION)
    (* NAME with the wild characters of the monitor, and all of its fields.)
    (PROG ((CODES (SUBLIS '((27 . 42) (63 . 37) (59 . 46)) (CHCON NAME))) DOTS)
          (AND (MEMB (CAR (LAST CODES)) '(NIL 47 58 62)) (SETQ CODES (NCONC1 CODES 42)))
          (MAPC CODES (FUNCTION (LAMBDA (CODE)
                        (SELECTQ CODE (46 (SETQ DOTS (CONS T DOTS))) ((47 62) (SETQ DOTS NIL)) NIL))))
          (RETURN (CONCAT (\CODESTRING CODES)
                          (COND (DOTS "") (T (CONCAT "." (OR EXT '*))))
                          (COND ((CDR DOTS) "") (T (CONCAT "." (OR VERSION '*)))))))))

(DIRECTORY
  (LAMBDA (FILES COMMANDS DEFAULTEXT DEFAULTVERS)
    (* Obeys COMMANDS for each file of a group. The value is the list of the files
       for which COLLECT was reached, as it is for all when there are no commands.)
    (SUBSET (\FILEGROUP FILES DEFAULTEXT DEFAULTVERS)
            (FUNCTION (LAMBDA (FILE) (\DIRCOMMANDS FILE (OR (MKLIST COMMANDS) '(COLLECT))))))))

(\DIRCOMMANDS
  (LAMBDA (FILE COMMANDS)
    (* Obeys the commands for one file, and gives T if it is to be collected.)
    (PROG ((OUT T) COMMAND COLLECTED PRINTED)
      NEXT (SETQ COMMAND (CAR COMMANDS))
           (SETQ COMMANDS (CDR COMMANDS))
           (COND ((SELECTQ COMMAND
                    (NIL NIL)
                    (COLLECT (SETQ COLLECTED T))
                    ((P PP SIZE LENGTH DATE TI)
                     (AND PRINTED
                          (TAB (ITIMES 16 (IPLUS 2 (IQUOTIENT (IMAX 0 (IDIFFERENCE (POSITION OUT) 15)) 16)))
                               1 OUT))
                     (PRIN1 (SELECTQ COMMAND
                              ((P PP) FILE)
                              ((DATE TI) (GETFILEINFO FILE 'WRITEDATE))
                              (GETFILEINFO FILE COMMAND))
                            OUT)
                     (SETQ PRINTED T))
                    ((DELETE DEL) (DELFILE FILE) T)
                    (PAUSE (READC T) T)
                    ((DEL? COLLECT?)
                     (SETQ COMMANDS (APPEND (COND ((EQ COMMAND 'DEL?) '(PROMPT "delete" DELETE))
                                                  (T '(PROMPT "collect" COLLECT)))
                                            COMMANDS)))
                    (PROG1 (SELECTQ COMMAND
                             (@ (APPLY* (CAR COMMANDS) FILE))
                             (PROMPT (EQ (ASKUSER NIL NIL (LIST (CAR COMMANDS) FILE)) 'Y))
                             (OUT (SETQ OUT (OR (OPENP (CAR COMMANDS) 'OUTPUT)
                                                (\ERROR ER.NOTOPEN (CAR COMMANDS)))))
                             (ERROR "not a directory command" COMMAND))
                           (SETQ COMMANDS (CDR COMMANDS))))
                  (GO NEXT)))
           (AND PRINTED (TERPRI OUT))
           (RETURN COLLECTED))))
)
STOP
