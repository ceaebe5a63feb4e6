(* Streams, and the functions that read and print. NIL for a stream means the standard one, and T the
   terminal. A stream's FILE is what the kernel reads or writes: T, the name of an open file, or a string
   that is being read. Without one, it has the PIECES of text written to it, last first, and their COLUMN.

   The functions here take a sink: such a file of the kernel, or a stream that gathers a string.)

(GLOBALVARS \ZL.TERMINAL)

(\SLOTS ZLSTREAM (FILE PIECES COLUMN))
(SETQ \ZL.STREAMTYPE (\NEWTYPE 'STREAM 2 2))

(DEFINEQ

(\ZL.NEWSTREAM
  (LAMBDA (FILE)
    (LET ((STREAM (\NEWCELL \ZL.STREAMTYPE)))
      (\STORE (ZLSTREAM.FILE STREAM) FILE)
      (\STORE (ZLSTREAM.COLUMN STREAM) 0)
      STREAM)))
)

(SETQ \ZL.TERMINAL (\ZL.NEWSTREAM T))

(\ZL.VARIABLES (#STANDARD-INPUT \ZL.TERMINAL) (#STANDARD-OUTPUT \ZL.TERMINAL) (#ERROR-OUTPUT \ZL.TERMINAL)
               (#TERMINAL-IO \ZL.TERMINAL) (#QUERY-IO \ZL.TERMINAL))

(DEFINEQ

(\ZL.FILEOF
  (LAMBDA (STREAM)
    (COND ((EQ STREAM T) T)
          ((\ZL.TYPEP STREAM \ZL.STREAMTYPE) (ZLSTREAM.FILE STREAM))
          (T (\ZL.WRONG STREAM "a stream")))))

(\ZL.SINK
  (LAMBDA (STREAM)
    (LET ((FILE (\ZL.FILEOF (OR STREAM (SETQ STREAM #STANDARD-OUTPUT)))))
      (COND ((NULL FILE) STREAM)
            ((OR (EQ FILE T) (EQ (OPENFILE.ACCESS (ASSOC FILE \OPENFILES)) ACCESS.WRITE)) FILE)
            (T (\ZL.WRONG STREAM "open for output"))))))

(\ZL.SOURCE
  (LAMBDA (STREAM)
    (LET ((FILE (\ZL.FILEOF (OR STREAM (SETQ STREAM #STANDARD-INPUT)))))
      (COND ((OR (EQ FILE T) (STRINGP FILE) (EQ (OPENFILE.ACCESS (ASSOC FILE \OPENFILES)) ACCESS.READ)) FILE)
            (T (\ZL.WRONG STREAM "open for input"))))))

(\ZL.WRITE
  (LAMBDA (X ESCAPING SINK)
    (COND ((NOT (LITATOM SINK))
           (LET* ((TEXT (CONCAT (\ZL.TEXT X ESCAPING))) (LINE (MEMB CH.EOL (DREVERSE (CHCON TEXT)))))
             (\STORE (ZLSTREAM.PIECES SINK) (CONS TEXT (ZLSTREAM.PIECES SINK)))
             (\STORE (ZLSTREAM.COLUMN SINK)
                      (IPLUS (NCHARS TEXT) (COND (LINE (IMINUS (LENGTH LINE))) (T (ZLSTREAM.COLUMN SINK)))))))
          (ESCAPING (PRIN2 X SINK))
          (T (PRIN1 X SINK)))
    X))

(\ZL.REPEAT
  (LAMBDA (CODE N SINK)
    (FRPTQ N (\ZL.WRITE (\ZL.STRING CODE) NIL SINK))))

(\ZL.COLUMN
  (LAMBDA (SINK)
    (COND ((LITATOM SINK) (POSITION SINK)) (T (ZLSTREAM.COLUMN SINK)))))

(\ZL.GATHERED
  (LAMBDA (STREAM)
    (CONCATLIST (REVERSE (ZLSTREAM.PIECES STREAM)))))

(\ZL.ORATEND
  (LAMBDA (FOUND GIVEN DEFAULT)
    (* The element of the list FOUND. If there is none the input has ended, which is an error unless a default
       is GIVEN.)
    (COND (FOUND (CAR FOUND)) (GIVEN DEFAULT) (T (\ZL.FAIL "The input has ended.")))))

(\ZL.OPENFILE
  (LAMBDA (NAME OPTIONS)
    (* OPTIONS are keywords, in any arrangement.)
    (SETQ OPTIONS (MAPCONC OPTIONS (FUNCTION (LAMBDA (X) (\ZL.COPY (MKLIST X))))))
    (LET ((BITS (COND ((MEMB '#:APPEND OPTIONS) OF.APP)
                      ((INTERSECTION '#(:OUT :OUTPUT :WRITE :PRINT) OPTIONS) OF.WR)
                      (T OF.RD))))
      (MAPC (LDIFFERENCE OPTIONS '#(:DIRECTION :IN :INPUT :READ :OUT :OUTPUT :WRITE :PRINT :APPEND :ASCII))
            (FUNCTION (LAMBDA (X) (\ZL.WRONG X "an option of open"))))
      (\OPENJFN (\FILEJFN (\ZL.STRING NAME)
                          (COND ((IEQP BITS OF.RD) 'OLD) ((IEQP BITS OF.WR) 'NEW) (T 'OLD/NEW)))
                NIL BITS 7)
      (* Each opening of a file has a name of its own.)
      (\ZL.NEWSTREAM (CAR (RPLACA (CAR \OPENFILES) (\NEWATOM (CAAR \OPENFILES))))))))

(\ZL.CLOSE
  (LAMBDA (STREAM ABORT)
    (AND (\CLOSE (\ZL.FILEOF STREAM) ABORT) T)))
)

(\ZL.FUNCTIONS

(#PRIN1 (X &OPTIONAL STREAM)
  (* Print X so that it can be read, and give it.)
  (\ZL.WRITE X T (\ZL.SINK STREAM)))

(#PRINC (X &OPTIONAL STREAM)
  (* The same without slashes and string quotes.)
  (\ZL.WRITE X NIL (\ZL.SINK STREAM)))

(#PRINT (X &OPTIONAL STREAM)
  (* PRIN1, with a new line before and a space after.)
  (\ZL.FORMAT (\ZL.SINK STREAM) "~%%~S " (LIST X))
  X)

(#TERPRI (&OPTIONAL STREAM)
  (* End the line.)
  (\ZL.REPEAT CH.EOL 1 (\ZL.SINK STREAM))
  NIL)

(#TYO (CHAR &OPTIONAL STREAM)
  (* Print a character.)
  (\ZL.REPEAT (\ZL.CHARACTER CHAR) 1 (\ZL.SINK STREAM))
  CHAR)

(#READ (&OPTIONAL STREAM (EOF NIL GIVEN))
  (* The next expression. At the end of the input the value is EOF, and without that it is an error.)
  (\ZL.ORATEND (\ZL.READ (\ZL.SOURCE STREAM)) GIVEN EOF))

(#TYI (&OPTIONAL STREAM (EOF NIL GIVEN))
  (* The next character, likewise.)
  (\ZL.ORATEND (MKLIST (\READCODE (\ZL.SOURCE STREAM))) GIVEN EOF))

(#READCH (&OPTIONAL STREAM (EOF NIL GIVEN))
  (* The same, as a symbol.)
  (\ZL.ORATEND (MAPCAR (MKLIST (\READCODE (\ZL.SOURCE STREAM))) (FUNCTION \ZL.CHARSYMBOL)) GIVEN EOF))

(#READLINE (&OPTIONAL STREAM (EOF NIL GIVEN))
  (* The rest of the line as a string, likewise.)
  (PROG ((FILE (\ZL.SOURCE STREAM)) CODES CODE)
    NEXT (COND ((AND (SETQ CODE (\READCODE FILE)) (NEQ CODE CH.EOL)) (SETQ CODES (CONS CODE CODES))
                (GO NEXT)))
        (RETURN (\ZL.ORATEND (AND (OR CODE CODES) (LIST (\CODESTRING (DREVERSE CODES)))) GIVEN EOF))))

(#READ-FROM-STRING (STRING &OPTIONAL (EOF NIL GIVEN) (FROM 0))
  (* The first expression in a string, from that index on.)
  (\ZL.ORATEND (\ZL.READ (CONCAT (\ZL.SUBSTRING STRING FROM NIL))) GIVEN EOF))

(#READLIST (CHARACTERS)
  (* The first expression in a list of characters.)
  (\ZL.ORATEND (\ZL.READ (\ZL.SPELLED CHARACTERS)) NIL NIL))

(#OPEN (NAME &REST OPTIONS)
  (* A stream that reads a file; with :OUT one that writes it, and with :APPEND one that adds to it.)
  (\ZL.OPENFILE NAME OPTIONS))

(#CLOSE (STREAM &OPTIONAL ABORT)
  (* Close a file. With ABORT, what was written is thrown away.)
  (\ZL.CLOSE STREAM ABORT))

(#PROBEF (NAME)
  (* The full name of a file, or NIL if there is none.)
  (AND (SETQ NAME (INFILEP (\ZL.STRING NAME))) (MKSTRING NAME)))

(#DELETEF (NAME)
  (* Delete a file.)
  (OR (DELFILE (\ZL.STRING NAME)) (\ZL.FAIL "The file ~A cannot be deleted." NAME))
  T)
)

(\ZL.SPECIALFORMS

(#WITH-OPEN-FILE ((VARIABLE NAME &REST OPTIONS) &BODY BODY)
  (* Evaluate the body with a file open. After an error, what was written is thrown away.)
  `((LAMBDA ($$STREAM)
      ((LAMBDA ($$RESULT) (\ZL.CLOSE $$STREAM (\UNWINDING $$RESULT)) (\FINISH $$RESULT))
       (\FRAME '\PROTECT (\MVLIST (\LET ((,VARIABLE $$STREAM)) ,@BODY)))))
    (\ZL.OPENFILE ,NAME (LIST ,@OPTIONS))))

(#WITH-OUTPUT-TO-STRING ((VARIABLE) &BODY BODY)
  (* The string of all that the body writes to the stream in the variable.)
  `((LAMBDA ($$STREAM) (\LET ((,VARIABLE $$STREAM)) ,@BODY) (\ZL.GATHERED $$STREAM)) (\ZL.NEWSTREAM NIL)))

(#WITH-INPUT-FROM-STRING ((VARIABLE STRING) &BODY BODY)
  (* Evaluate the body with a stream that reads a string.)
  `(\LET ((,VARIABLE (\ZL.NEWSTREAM (CONCAT (\ZL.STRING ,STRING))))) ,@BODY))
)
STOP
