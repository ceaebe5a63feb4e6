(* TENEX, which in Interlisp-10 hands commands to the operating system's EXEC. The monitor has no EXEC, so the
   commands on files are obeyed here, as TOPS-20 words them.)

(SPECVARS \OUTPUT)

(DEFINEQ

(TENEX
  (LAMBDA (STR FILEFLG)
    (* Obeys the lines of STR as commands: DIRECTORY, VDIRECTORY, TYPE, LIST, PRINT, COPY, APPEND, RENAME,
       DELETE, EXPUNGE, CONNECT, DAYTIME and POP. One that fails says why, and the rest are not obeyed. The
       value is T if none failed.)
    (PROG ((LINES (\EXECLINES STR)) (\OUTPUT T) WORDS SUBCOMMANDS)
      NEXT (OR LINES (RETURN T))
           (SETQ WORDS (CAR LINES))
           (SETQ LINES (CDR LINES))
           (COND (SUBCOMMANDS (SETQ SUBCOMMANDS WORDS))
                 ((NULL WORDS))
                 (T (* After a last comma come the options of a printer, up to an empty line.)
                    (SETQ SUBCOMMANDS (STREQUAL (CAR (LAST WORDS)) ","))
                    (SELECTQ (CAR (OR (ERRORSET `(\EXECCOMMAND ',WORDS ',(AND SUBCOMMANDS (CAR LINES))) T)
                                      (RETURN NIL)))
                      (POP (RETURN T))
                      NIL)))
           (GO NEXT))))

(\EXEC
  (LAMBDA NIL
    (* The command EXEC: obeys typed lines as TENEX does, until POP.)
    (PROG ((\OUTPUT T) CHARS WORDS)
      LINE (FRESHLINE T)
           (PRIN1 "@" T)
           (SETQ CHARS NIL)
      CHAR (SETQ CHARS (CONS (READC T) CHARS))
           (OR (EQ (CHCON1 (CAR CHARS)) CH.EOL) (GO CHAR))
           (SETQ WORDS (CAR (\EXECLINES (CONCATLIST (DREVERSE CHARS)))))
           (OR (AND WORDS (EQ (CAR (ERRORSET `(\EXECCOMMAND ',WORDS) T)) 'POP)) (GO LINE)))))

(\EXECLINES
  (LAMBDA (TEXT)
    (* A list of strings for each line. A comma is a word, and guide words in parentheses are left out.)
    (PROG ((REST (NCONC1 (CHCON TEXT) CH.EOL)) CODE CODES WORDS LINES)
      NEXT (OR REST (RETURN (DREVERSE LINES)))
           (SETQ CODE (CAR REST))
           (SETQ REST (CDR REST))
           (COND ((AND (EQ CODE CH.CONTROLV) (CDR REST))
                  (SETQ CODES (CONS (CAR REST) (CONS CODE CODES)))
                  (SETQ REST (CDR REST))
                  (GO NEXT))
                 ((NOT (MEMB CODE '(CH.SPACE CH.TAB CH.ALTMODE CH.COMMA CH.LPAREN CH.EOL CH.CR CH.LF)))
                  (SETQ CODES (CONS CODE CODES))
                  (GO NEXT)))
           (AND CODES (SETQ WORDS (CONS (\CODESTRING (DREVERSE CODES)) WORDS)))
           (SETQ CODES NIL)
           (SELECTQ CODE
             (CH.COMMA (SETQ WORDS (CONS "," WORDS)))
             (CH.LPAREN (SETQ REST (OR (CDR (MEMB CH.RPAREN REST)) REST)))
             ((CH.EOL CH.CR CH.LF) (AND (EQ CODE CH.CR) (EQ (CAR REST) CH.LF) (SETQ REST (CDR REST)))
                                   (SETQ LINES (CONS (DREVERSE WORDS) LINES))
                                   (SETQ WORDS NIL))
             NIL)
           (GO NEXT))))

(\EXECCOMMAND
  (LAMBDA (WORDS SUBCOMMAND)
    (* A command may be shortened to three letters. The value is its name.)
    (LET* ((NAMES " DIRECTORY VDIRECTORY TYPE LIST PRINT COPY APPEND RENAME DELETE EXPUNGE CONNECT DAYTIME ")
           (WORD (U-CASE (CAR WORDS)))
           (AT (AND (IGREATERP (NCHARS WORD) 2) (STRPOS (CONCAT " " WORD) NAMES)))
           (COMMAND (MKATOM (COND (AT (SUBSTRING NAMES (ADD1 AT) (SUB1 (STRPOS " " NAMES (ADD1 AT)))))
                                  (T WORD))))
           (ARGUMENTS (REMOVE "," (CDR WORDS))))
      (AND SUBCOMMAND (MEMB COMMAND '(DELETE COPY APPEND RENAME))
           (\EXECFAIL "This subcommand is not supported" (CAR SUBCOMMAND)))
      (SELECTQ COMMAND
        ((DIRECTORY VDIRECTORY)
         (MAPC (OR ARGUMENTS '("*"))
               (FUNCTION (LAMBDA (GROUP)
                           (DIRECTORY GROUP
                                      (COND ((EQ COMMAND 'DIRECTORY) '(P)) (T '(P LENGTH WRITEDATE))))))))
        ((TYPE LIST PRINT)
         (MAPC (\EXECFILES ARGUMENTS 0) (FUNCTION (LAMBDA (FILE)
                                                    (\WITHINPUT FILE (FUNCTION COPYBYTES) T)
                                                    (POSITION T 0)))))
        ((COPY APPEND RENAME)
         (OR (CDR ARGUMENTS) (\EXECFAIL "Two files are needed for" COMMAND))
         (MAPC (\EXECFILES (LDIFF ARGUMENTS (LAST ARGUMENTS)) 0)
               (FUNCTION (LAMBDA (FILE) (\EXECMOVE COMMAND FILE (CAR (LAST ARGUMENTS)))))))
        (DELETE (MAPC (\EXECFILES ARGUMENTS '*)
                      (FUNCTION (LAMBDA (FILE)
                                  (OR (DELFILE FILE) (\EXECFAIL "Cannot delete" FILE))
                                  (PRINTOUT T " " FILE " [OK]" T)))))
        (EXPUNGE (* Deleting has done that already.) NIL)
        (CONNECT (CNDIR (CAR ARGUMENTS)))
        (DAYTIME (PRINTOUT T " " (DATE) T))
        ((POP QUIT) (SETQ COMMAND 'POP))
        (\EXECFAIL "Unrecognized command" (CAR WORDS)))
      COMMAND)))

(\EXECFAIL
  (LAMBDA (MESSAGE CULPRIT)
    (ERROR (CONCAT "?" MESSAGE " - " CULPRIT) "" T)))

(\EXECFILES
  (LAMBDA (NAMES VERSION)
    (* The files that NAMES match. A name with no type means one that has none, and one with no generation
       means VERSION.)
    (MAPCONC (OR NAMES (\EXECFAIL "A file must be named" "none is"))
             (FUNCTION (LAMBDA (NAME)
                         (OR (FILDIR (\WILDNAME NAME "" VERSION)) (\EXECFAIL "File not found" NAME)))))))

(\EXECMOVE
  (LAMBDA (COMMAND FILE TARGET)
    (* Where TARGET has a star or nothing for its name or its type, those of FILE are taken.)
    (LET* ((FIELDS (MAPCON (UNPACKFILENAME TARGET)
                           (FUNCTION (LAMBDA (TAIL) (AND (NEQ (CADR TAIL) '*) (LIST (CAR TAIL) (CADR TAIL)))))
                           (FUNCTION CDDR)))
           (NAME (PACKFILENAME (APPEND FIELDS (LIST 'BODY (NAMEFIELD FILE T))))))
      (COND ((EQ (U-CASE (LISTGET FIELDS 'STRUCTURE)) 'TTY:) (\WITHINPUT FILE (FUNCTION COPYBYTES) T))
            (T (SETQ NAME (COND ((NEQ COMMAND 'RENAME) (\COPYFILE FILE NAME (EQ COMMAND 'APPEND)))
                                ((RENAMEFILE FILE NAME))
                                (T (\EXECFAIL "Cannot rename" (CONCAT FILE " to " NAME)))))
               (PRINTOUT T " " FILE " => " NAME " [OK]" T))))))

(\COPYFILE
  (LAMBDA (FROM TO APPEND)
    (* Copies a file in bytes of its own size. If that does not finish, nothing is written.)
    (RESETLST (LET ((SIZE (GETFILEINFO FROM 'BYTESIZE)))
                (AND (ZEROP SIZE) (SETQ SIZE 36))
                (AND (OR (OPENP FROM) (OPENP TO)) (\EXECFAIL "File is open" (OR (OPENP FROM) (OPENP TO))))
                (RESETSAVE NIL (LIST '\CLOSE (SETQ FROM (OPENFILE FROM 'INPUT NIL SIZE)) T))
                (RESETSAVE NIL
                           (LIST '\CLOSE (SETQ TO (OPENFILE TO (COND (APPEND 'APPEND) (T 'OUTPUT)) NIL SIZE))
                                 T))
                (COPYBYTES FROM TO)
                (CLOSEF TO)))))
)
STOP
