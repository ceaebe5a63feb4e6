(* FORMAT. The control string is first parsed into a list of strings and directives. A directive is

     (letter colon at parameters clause ...)

   where only a conditional and an iteration have clauses, each a list of the same kind. A clause that
   follows a separator with a colon begins with DEFAULT.)

(SPECVARS \ZL.CONTROL \ZL.CODES \ZL.ALLARGS \ZL.ARGS \ZL.OUTPUT)

(DEFINEQ

(\ZL.FORMAT
  (LAMBDA (\ZL.OUTPUT \ZL.CONTROL \ZL.ALLARGS)
    (LET ((\ZL.ARGS \ZL.ALLARGS) (\ZL.CODES (CHCON (\ZL.STRING \ZL.CONTROL))))
      (\FRAME '\ZL.FORMAT (\ZL.FORMAT.RUN (CAR (\ZL.FORMAT.CLAUSES NIL)))))))

(\ZL.FORMAT.FAIL
  (LAMBDA (TEXT)
    (\ZL.FAIL "The format string ~S ~A." \ZL.CONTROL TEXT)))

(\ZL.FORMAT.POP
  (LAMBDA NIL
    (PROG1 (CAR (OR \ZL.CODES (\ZL.FORMAT.FAIL "ends too soon"))) (SETQ \ZL.CODES (CDR \ZL.CODES)))))

(\ZL.FORMAT.CLAUSES
  (LAMBDA (CLOSER)
    (* Parse up to the directive CLOSER, or for NIL the end.)
    (PROG (CLAUSES ITEMS ITEM)
      NEXT (COND ((AND (NULL \ZL.CODES) (NULL CLOSER)) (RETURN (LIST (DREVERSE ITEMS))))
                 ((AND \ZL.CODES (NEQ (CAR \ZL.CODES) 126))
                  (SETQ ITEMS
                        (CONS (\CODESTRING (LDIFF \ZL.CODES (SETQ \ZL.CODES (MEMB 126 \ZL.CODES)))) ITEMS))
                  (GO NEXT)))
          (\ZL.FORMAT.POP)
          (SELECTQ (CAR (SETQ ITEM (\ZL.FORMAT.DIRECTIVE)))
            (%[ (NCONC ITEM (\ZL.FORMAT.CLAUSES '%])))
            ({ (NCONC ITEM (\ZL.FORMAT.CLAUSES '})))
            ((%] } ;)
             (OR (EQ CLOSER (COND ((EQ (CAR ITEM) ';) '%]) (T (CAR ITEM))))
                 (\ZL.FORMAT.FAIL "has brackets that do not match"))
             (SETQ CLAUSES (CONS (DREVERSE ITEMS) CLAUSES))
             (OR (EQ (CAR ITEM) ';) (RETURN (DREVERSE CLAUSES)))
             (SETQ ITEMS (AND (CADR ITEM) (LIST 'DEFAULT)))
             (GO NEXT))
            (NEWLINE (SETQ \ZL.CODES (\ZL.SKIPSET '(9 32) \ZL.CODES)) (GO NEXT))
            NIL)
          (SETQ ITEMS (CONS ITEM ITEMS))
          (GO NEXT))))

(\ZL.FORMAT.DIRECTIVE
  (LAMBDA NIL
    (* Parse what follows a tilde. A parameter is a number, NIL, V for the next argument, or LEFT for how many
       there are.)
    (PROG (PARAMETERS PARAMETER COLON AT CODE)
      NEXT (SELECTQ (SETQ CODE (\ZL.UPCASE (\ZL.FORMAT.POP)))
             ((48 49 50 51 52 53 54 55 56
               57) (SETQ PARAMETER (IPLUS (ITIMES (OR (FIXP PARAMETER) 0) 10) CODE -48)))
             (39 (SETQ PARAMETER (\ZL.FORMAT.POP)))
             (86 (SETQ PARAMETER 'V))
             (35 (SETQ PARAMETER 'LEFT))
             (44 (SETQ PARAMETERS (CONS PARAMETER PARAMETERS)) (SETQ PARAMETER NIL))
             (58 (SETQ COLON T))
             (64 (SETQ AT T))
             (RETURN
              (LIST (COND ((EQ CODE 31) 'NEWLINE) (T (\INTERN (\ZL.STRING CODE) (\DIALECT.HOSTOBLIST))))
                    COLON AT (DREVERSE (CONS PARAMETER PARAMETERS)))))
          (GO NEXT))))

(\ZL.FORMAT.ARG
  (LAMBDA NIL
    (PROG1 (CAR (OR (LISTP \ZL.ARGS) (\ZL.FORMAT.FAIL "needs more arguments")))
           (SETQ \ZL.ARGS (CDR \ZL.ARGS)))))

(\ZL.FORMAT.RUN
  (LAMBDA (ITEMS)
    (MAPC ITEMS (FUNCTION (LAMBDA (ITEM)
                            (COND ((STRINGP ITEM) (\ZL.WRITE ITEM NIL \ZL.OUTPUT))
                                  ((LISTP ITEM)
                                   (\ZL.FORMAT.OBEY (CAR ITEM) (CADR ITEM) (CADDR ITEM)
                                                    (MAPCAR (CADDDR ITEM)
                                                            (FUNCTION (LAMBDA (PARAMETER)
                                                                        (SELECTQ PARAMETER
                                                                          (V (\ZL.FORMAT.ARG))
                                                                          (LEFT (LENGTH \ZL.ARGS))
                                                                          PARAMETER))))
                                                    (CDDDDR ITEM)))))))))

(\ZL.FORMAT.OBEY
  (LAMBDA (LETTER COLON AT PARAMETERS CLAUSES)
    (LET ((N (AND (CAR PARAMETERS) (\ZL.INDEX (CAR PARAMETERS)))))
      (SELECTQ LETTER
        ((A S) (LET ((X (\ZL.FORMAT.ARG)))
                 (COND ((AND COLON (NULL X)) (\ZL.FORMAT.PAD "()" N (CADDDR PARAMETERS) AT))
                       (N (\ZL.FORMAT.PAD (\ZL.TEXT X (EQ LETTER 'S)) N (CADDDR PARAMETERS) AT))
                       (T (\ZL.WRITE X (EQ LETTER 'S) \ZL.OUTPUT)))))
        (D (\ZL.FORMAT.INTEGER 10 PARAMETERS COLON AT))
        (O (\ZL.FORMAT.INTEGER 8 PARAMETERS COLON AT))
        (B (\ZL.FORMAT.INTEGER 2 PARAMETERS COLON AT))
        (R (COND ((AND AT (NULL N)) (\ZL.FORMAT.FAIL "asks for Roman numerals, which this format lacks"))
                 ((NULL N) (LET ((TEXT (\ZL.ENGLISH (\ZL.FIXNUM (\ZL.FORMAT.ARG)))))
                             (\ZL.WRITE (COND (COLON (\ZL.ORDINAL TEXT)) (T TEXT)) NIL \ZL.OUTPUT)))
                 ((AND (IGREATERP N 1) (ILESSP N 37)) (\ZL.FORMAT.INTEGER N (CDR PARAMETERS) COLON AT))
                 (T (\ZL.WRONG N "a radix"))))
        ((F E) (\ZL.WRITE (\ZL.ROUNDED (\ZL.FLOAT (\ZL.FORMAT.ARG)) N) NIL \ZL.OUTPUT))
        ($ (\ZL.FORMAT.PAD (\ZL.FIXEDPOINT (\ZL.FLOAT (\ZL.FORMAT.ARG)) (OR N 2)) (CADDR PARAMETERS)
                           (CADDDR PARAMETERS) T))
        (C (\ZL.REPEAT (\ZL.CHARACTER (\ZL.FORMAT.ARG)) 1 \ZL.OUTPUT))
        (P (AND COLON (\ZL.FORMAT.SKIP -1))
           (\ZL.WRITE (COND ((EQ (\ZL.FORMAT.ARG) 1) (COND (AT "y") (T ""))) (AT "ies") (T "s")) NIL
                      \ZL.OUTPUT))
        (%% (\ZL.REPEAT 31 (OR N 1) \ZL.OUTPUT))
        (& (\ZL.REPEAT 31 (IDIFFERENCE (OR N 1) (COND ((EQ (\ZL.COLUMN \ZL.OUTPUT) 0) 1) (T 0))) \ZL.OUTPUT))
        (~ (\ZL.REPEAT 126 (OR N 1) \ZL.OUTPUT))
        (X (\ZL.REPEAT 32 (OR N 1) \ZL.OUTPUT))
        (T (\ZL.REPEAT 32 (IMAX 1 (IDIFFERENCE (OR N 1) (\ZL.COLUMN \ZL.OUTPUT))) \ZL.OUTPUT))
        ((*) (\ZL.FORMAT.SKIP (COND (COLON (IMINUS (OR N 1))) (T (OR N 1)))))
        (^ (OR \ZL.ARGS (\RETFROM '\ZL.FORMAT NIL)))
        (%[ (\ZL.FORMAT.RUN (\ZL.FORMAT.CHOICE CLAUSES N COLON AT)))
        ({ (\ZL.FORMAT.LOOP (CAR CLAUSES) N COLON AT))
        (\ZL.FORMAT.FAIL (CONCAT "has the unknown directive ~" LETTER))))))

(\ZL.FORMAT.SKIP
  (LAMBDA (N)
    (SETQ \ZL.ARGS
          (\ZL.NTHCDR (IMAX 0 (IPLUS (IDIFFERENCE (LENGTH \ZL.ALLARGS) (LENGTH \ZL.ARGS)) N)) \ZL.ALLARGS))))

(\ZL.FORMAT.PAD
  (LAMBDA (TEXT WIDTH CHAR BEFORE)
    (OR BEFORE (\ZL.WRITE TEXT NIL \ZL.OUTPUT))
    (\ZL.REPEAT (OR CHAR 32) (IDIFFERENCE (OR WIDTH 0) (NCHARS TEXT)) \ZL.OUTPUT)
    (AND BEFORE (\ZL.WRITE TEXT NIL \ZL.OUTPUT))))

(\ZL.FORMAT.INTEGER
  (LAMBDA (RADIX PARAMETERS COMMAS SIGNED)
    (LET* ((X (\ZL.FORMAT.ARG)) (TEXT (LET ((#BASE RADIX) (#*NOPOINT T)) (\ZL.TEXT X NIL))))
      (COND ((OR (FIXP X) (\BIGNUMP X))
             (AND COMMAS (SETQ TEXT (\ZL.COMMAS TEXT)))
             (AND SIGNED (GEQ X 0) (SETQ TEXT (CONCAT "+" TEXT)))))
      (\ZL.FORMAT.PAD TEXT (CAR PARAMETERS) (CADR PARAMETERS) T))))

(\ZL.COMMAS
  (LAMBDA (TEXT)
    (COND ((MEMB (NTHCHARCODE TEXT -4) '(NIL 45)) TEXT)
          (T (CONCAT (\ZL.COMMAS (SUBSTRING TEXT 1 -4)) "," (SUBSTRING TEXT -3))))))

(\ZL.ROUNDED
  (LAMBDA (X DIGITS)
    (* The flonum X, to that many significant digits.)
    (COND ((OR (NULL DIGITS) (IGREATERP DIGITS 6) (EQP X 0)) X)
          (T (LET ((POWER (IDIFFERENCE (\ZL.FLOOR (QUOTIENT (LOG (ABS X)) (LOG 10))) (SUB1 DIGITS))))
               (MKATOM (CONCAT (FIXR (QUOTIENT X (EXPT 10.0 POWER))) ".0E" POWER)))))))

(\ZL.FIXEDPOINT
  (LAMBDA (X PLACES)
    (* The text of the flonum X with that many digits after the point.)
    (LET* ((SCALE (\ZL.POWER 10 PLACES)) (N (\ZL.FLOOR (PLUS (TIMES (ABS X) SCALE) 0.5))))
      (CONCAT (COND ((LESSP X 0) "-") (T "")) (\BIG.TEXT (QUOTIENT N SCALE) 10) "."
              (OR (SUBSTRING (\BIG.TEXT (PLUS SCALE (REMAINDER N SCALE)) 10) 2) "")))))

(\ZL.ENGLISH
  (LAMBDA (N)
    (LET ((UNIT (CAR (SOME '((1000000000 " billion") (1000000 " million") (1000 " thousand") (100 " hundred"))
                           (FUNCTION (LAMBDA (UNIT) (IGEQ N (CAR UNIT))))))))
      (COND ((ILESSP N 0) (CONCAT "minus " (\ZL.ENGLISH (\ZL.FIXNUM (DIFFERENCE 0 N)))))
            (UNIT (\ZL.ENGLISH.JOIN (CONCAT (\ZL.ENGLISH (IQUOTIENT N (CAR UNIT))) (CADR UNIT)) " "
                                    (IREMAINDER N (CAR UNIT))))
            ((ILESSP N 20)
             (CAR (\ZL.NTHCDR N '("zero" "one" "two" "three" "four" "five" "six" "seven" "eight" "nine" "ten"
                                  "eleven" "twelve"
                                  "thirteen" "fourteen" "fifteen" "sixteen" "seventeen" "eighteen"
                                  "nineteen"))))
            (T (\ZL.ENGLISH.JOIN (CAR (NTH '("twenty" "thirty" "forty" "fifty" "sixty" "seventy" "eighty"
                                             "ninety")
                                           (SUB1 (IQUOTIENT N 10))))
                                 "-" (IREMAINDER N 10)))))))

(\ZL.ENGLISH.JOIN
  (LAMBDA (TEXT JOINT REST)
    (COND ((EQ REST 0) TEXT) (T (CONCAT TEXT JOINT (\ZL.ENGLISH REST))))))

(\ZL.ORDINAL
  (LAMBDA (TEXT)
    (* The ordinal for a number in words.)
    (LET ((ENDING (CAR (SOME '(("one" "first") ("two" "second") ("three" "third") ("ve" "fth") ("ht" "hth")
                               ("nine" "ninth")
                               ("y" "ieth"))
                             (FUNCTION (LAMBDA (ENDING) (EQUAL (SUBSTRING TEXT (IMINUS (NCHARS (CAR ENDING))))
                                                               (CAR ENDING))))))))
      (COND (ENDING (CONCAT (OR (SUBSTRING TEXT 1 (IDIFFERENCE (NCHARS TEXT) (NCHARS (CAR ENDING)))) "")
                            (CADR ENDING)))
            (T (CONCAT TEXT "th"))))))

(\ZL.FORMAT.CHOICE
  (LAMBDA (CLAUSES N COLON AT)
    (COND (COLON (COND ((\ZL.FORMAT.ARG) (CADR CLAUSES)) (T (CAR CLAUSES))))
          (AT (COND ((\ZL.FORMAT.ARG) (\ZL.FORMAT.SKIP -1) (CAR CLAUSES))))
          ((AND (IGEQ (SETQ N (OR N (\ZL.FIXNUM (\ZL.FORMAT.ARG)))) 0) (ILESSP N (LENGTH CLAUSES)))
           (CAR (NTH CLAUSES (ADD1 N))))
          (T (ASSOC 'DEFAULT CLAUSES)))))

(\ZL.FORMAT.LOOP
  (LAMBDA (ITEMS LIMIT COLON AT)
    (* Repeat ITEMS over a list of arguments, or with AT over the remaining ones. With COLON, each is a list
       for one round.)
    (LET* ((\ZL.ALLARGS (COND (AT (PROG1 \ZL.ARGS (SETQ \ZL.ARGS NIL))) (T (\ZL.LIST (\ZL.FORMAT.ARG)))))
           (\ZL.ARGS \ZL.ALLARGS))
      (\FRAME '\ZL.FORMAT
              (PROG NIL
                NEXT (AND (OR (NULL \ZL.ARGS) (EQ LIMIT 0)) (RETURN))
                    (COND (COLON (LET* ((\ZL.ALLARGS (\ZL.LIST (\ZL.FORMAT.ARG))) (\ZL.ARGS \ZL.ALLARGS))
                                   (\FRAME '\ZL.FORMAT (\ZL.FORMAT.RUN ITEMS))))
                          (T (\ZL.FORMAT.RUN ITEMS)))
                    (AND LIMIT (SETQ LIMIT (SUB1 LIMIT)))
                    (GO NEXT))))))
)

(\ZL.FUNCTIONS

(#FORMAT (DESTINATION CONTROL &REST ARGS)
  (* Print the arguments as the control string says: on a stream, for T on the standard one, and for NIL
     into a string, which is the value.)
  (LET ((STREAM (SELECTQ DESTINATION (NIL (\ZL.NEWSTREAM NIL)) (T NIL) DESTINATION)))
    (\ZL.FORMAT (\ZL.SINK STREAM) CONTROL ARGS)
    (AND (NULL DESTINATION) (\ZL.GATHERED STREAM))))
)
STOP
