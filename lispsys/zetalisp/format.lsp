(* FORMAT. The control string is first parsed into a list of strings and directives. Only a conditional and
   an iteration have clauses, each a list of the same kind. A clause that follows a separator with a colon
   begins with DEFAULT, and one that is closed with a colon begins with ONCE.)

(\FIELDS DIRECTIVE (LETTER COLON AT PARAMETERS . CLAUSES))

(GLOBALVARS \ZL.CHARNAMES)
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
             (SETQ ITEMS (DREVERSE ITEMS))
             (AND (EQ (CAR ITEM) '}) (DIRECTIVE.COLON ITEM) (SETQ ITEMS (CONS 'ONCE ITEMS)))
             (SETQ CLAUSES (CONS ITEMS CLAUSES))
             (OR (EQ (CAR ITEM) ';) (RETURN (DREVERSE CLAUSES)))
             (SETQ ITEMS (AND (DIRECTIVE.COLON ITEM) (LIST 'DEFAULT)))
             (GO NEXT))
            (NEWLINE (OR (DIRECTIVE.COLON ITEM) (SETQ \ZL.CODES (\ZL.SKIPSET '(CH.TAB CH.SPACE) \ZL.CODES)))
                     (OR (DIRECTIVE.AT ITEM) (GO NEXT))
                     (SETQ ITEM (\ZL.STRING CH.EOL)))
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
                            (COND ((STRINGP ITEM) (\ZL.FORMAT.PUT ITEM))
                                  ((LISTP ITEM)
                                   (\ZL.FORMAT.OBEY (DIRECTIVE.LETTER ITEM) (DIRECTIVE.COLON ITEM)
                                                    (DIRECTIVE.AT ITEM)
                                                    (MAPCAR (DIRECTIVE.PARAMETERS ITEM)
                                                            (FUNCTION \ZL.FORMAT.PARAMETER))
                                                    (DIRECTIVE.CLAUSES ITEM)))))))))

(\ZL.FORMAT.PARAMETER
  (LAMBDA (PARAMETER)
    (SETQ PARAMETER (SELECTQ PARAMETER (V (\ZL.FORMAT.ARG)) (LEFT (LENGTH \ZL.ARGS)) PARAMETER))
    (AND PARAMETER (\ZL.INDEX PARAMETER))))

(\ZL.FORMAT.PUT
  (LAMBDA (TEXT)
    (\ZL.WRITE TEXT NIL \ZL.OUTPUT)))

(\ZL.FORMAT.OBEY
  (LAMBDA (LETTER COLON AT PARAMETERS CLAUSES)
    (LET ((N (CAR PARAMETERS)))
      (SELECTQ LETTER
        ((A S) (APPLY '\ZL.FORMAT.OBJECT `(,(\ZL.FORMAT.ARG) ,(EQ LETTER 'S) ,COLON ,AT ,@PARAMETERS)))
        (D (APPLY '\ZL.FORMAT.INTEGER `(,COLON ,AT 10 ,@PARAMETERS)))
        (O (APPLY '\ZL.FORMAT.INTEGER `(,COLON ,AT 8 ,@PARAMETERS)))
        (B (APPLY '\ZL.FORMAT.INTEGER `(,COLON ,AT 2 ,@PARAMETERS)))
        (R (COND (N (APPLY '\ZL.FORMAT.INTEGER `(,COLON ,AT ,@PARAMETERS)))
                 (AT (\ZL.FORMAT.PUT (\ZL.ROMAN (\ZL.FIXNUM (\ZL.FORMAT.ARG)) COLON)))
                 (T (LET ((TEXT (\ZL.ENGLISH (\ZL.FIXNUM (\ZL.FORMAT.ARG)))))
                      (\ZL.FORMAT.PUT (COND (COLON (\ZL.ORDINAL TEXT)) (T TEXT)))))))
        (F (\ZL.FORMAT.PUT (\ZL.ROUNDED (\ZL.FLOAT (\ZL.FORMAT.ARG)) N)))
        (E (\ZL.FORMAT.PUT (\ZL.EXPONENTIAL (\ZL.FLOAT (\ZL.FORMAT.ARG)) N)))
        ($ (APPLY '\ZL.FORMAT.MONEY `(,(\ZL.FLOAT (\ZL.FORMAT.ARG)) ,COLON ,AT ,@PARAMETERS)))
        (C (\ZL.FORMAT.CHARACTER (\ZL.CHARACTER (\ZL.FORMAT.ARG)) COLON AT))
        (P (AND COLON (\ZL.FORMAT.SKIP -1))
           (\ZL.FORMAT.PUT (COND ((EQ (\ZL.FORMAT.ARG) 1) (COND (AT "y") (T ""))) (AT "ies") (T "s"))))
        (%% (\ZL.REPEAT CH.EOL (OR N 1) \ZL.OUTPUT))
        (& (\ZL.REPEAT CH.EOL (IDIFFERENCE (OR N 1) (COND ((EQ (\ZL.COLUMN \ZL.OUTPUT) 0) 1) (T 0)))
                       \ZL.OUTPUT))
        (%| (\ZL.REPEAT CH.FF (OR N 1) \ZL.OUTPUT))
        (~ (\ZL.REPEAT (CHCON1 "~") (OR N 1) \ZL.OUTPUT))
        (X (\ZL.REPEAT CH.SPACE (OR N 1) \ZL.OUTPUT))
        (T (\ZL.FORMAT.TAB (IDIFFERENCE (OR N 1) (\ZL.COLUMN \ZL.OUTPUT)) (OR (CADR PARAMETERS) 1)))
        ((*) (\ZL.FORMAT.SKIP (COND (COLON (IMINUS (OR N 1))) (T (OR N 1)))))
        (G (SETQ \ZL.ARGS (\ZL.NTHCDR (OR N 0) \ZL.ALLARGS)))
        (^ (AND (APPLY '\ZL.FORMAT.ENDP PARAMETERS)
                (\RETFROM (COND ((AND COLON (\FRAMEP '\ZL.FORMAT.LOOP)) '\ZL.FORMAT.LOOP) (T '\ZL.FORMAT))
                          NIL)))
        (%[ (\ZL.FORMAT.RUN (\ZL.FORMAT.CHOICE CLAUSES N COLON AT)))
        ({ (\ZL.FORMAT.LOOP (CAR CLAUSES) N COLON AT))
        (\ZL.FORMAT.FAIL (CONCAT "has the unknown directive ~" LETTER))))))

(\ZL.FORMAT.OBJECT
  (LAMBDA (X ESCAPING BRACKETS BEFORE WIDTH STEP LEAST CHAR)
    (* At LEAST so much padding, and then STEP characters at a time until the field has the WIDTH.)
    (COND ((OR WIDTH LEAST (AND BRACKETS (NULL X)))
           (LET* ((TEXT (COND ((AND BRACKETS (NULL X)) "()") (T (\ZL.TEXT X ESCAPING))))
                  (SIZE (IPLUS (NCHARS TEXT) (OR LEAST 0)))
                  (LACKING (IMAX 0 (IDIFFERENCE (OR WIDTH 0) SIZE))))
             (\ZL.FORMAT.PAD TEXT (IPLUS SIZE LACKING (IMOD (IMINUS LACKING) (IMAX (OR STEP 1) 1))) CHAR
                             BEFORE)))
          (T (\ZL.WRITE X ESCAPING \ZL.OUTPUT)))))

(\ZL.FORMAT.MONEY
  (LAMBDA (X SIGNFIRST SIGNED PLACES LEAST WIDTH CHAR)
    (LET ((SIGN (COND ((LESSP X 0) "-") (SIGNED "+") (T "")))
          (TEXT (\ZL.FIXEDPOINT X (OR PLACES 2) (OR LEAST 1))))
      (COND (SIGNFIRST (\ZL.FORMAT.PUT SIGN)
                       (\ZL.FORMAT.PAD TEXT (IDIFFERENCE (OR WIDTH 0) (NCHARS SIGN)) CHAR T))
            (T (\ZL.FORMAT.PAD (CONCAT SIGN TEXT) WIDTH CHAR T))))))

(\ZL.FORMAT.CHARACTER
  (LAMBDA (CODE SPELLED READABLE)
    (LET ((NAME (AND (OR SPELLED READABLE)
                     (CAAR (SOME \ZL.CHARNAMES (FUNCTION (LAMBDA (PAIR) (EQ (CDR PAIR) CODE))))))))
      (AND READABLE (NOT SPELLED) (\ZL.FORMAT.PUT (COND (NAME "#\") (T "#/"))))
      (\ZL.FORMAT.PUT (COND ((NULL NAME) (\ZL.STRING CODE))
                            (SPELLED (L-CASE (MKSTRING NAME) T))
                            (T NAME))))))

(\ZL.FORMAT.TAB
  (LAMBDA (DISTANCE STEP)
    (* Past the column already, go on to the next multiple of STEP from it.)
    (\ZL.REPEAT CH.SPACE (COND ((IGREATERP DISTANCE 0) DISTANCE)
                               ((EQ STEP 0) 0)
                               (T (ADD1 (IMOD (SUB1 DISTANCE) STEP))))
                \ZL.OUTPUT)))

(\ZL.FORMAT.ENDP
  (LAMBDA (A B C)
    (* Whether an up-arrow with these parameters ends the work.)
    (COND (C (AND (ILEQ (OR A 0) (OR B 0)) (ILEQ (OR B 0) C)))
          (B (EQP A B))
          (A (EQ A 0))
          (T (NULL \ZL.ARGS)))))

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
  (LAMBDA (COMMAS SIGNED RADIX WIDTH CHAR COMMA)
    (OR (AND (IGREATERP RADIX 1) (ILESSP RADIX 37)) (\ZL.WRONG RADIX "a radix"))
    (LET* ((X (\ZL.FORMAT.ARG)) (TEXT (LET ((#BASE RADIX) (#*NOPOINT T)) (\ZL.TEXT X NIL))))
      (COND ((OR (FIXP X) (\BIGNUMP X))
             (AND COMMAS (SETQ TEXT (\ZL.COMMAS TEXT (OR COMMA CH.COMMA))))
             (AND SIGNED (GEQ X 0) (SETQ TEXT (CONCAT "+" TEXT)))))
      (\ZL.FORMAT.PAD TEXT WIDTH CHAR T))))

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
       for one round. With no items, an argument is their text.)
    (LET* ((ONCE (AND (EQ (CAR ITEMS) 'ONCE) (PROGN (SETQ ITEMS (CDR ITEMS)) T)))
           (BODY (OR ITEMS (LET ((\ZL.CODES (CHCON (\ZL.STRING (\ZL.FORMAT.ARG)))))
                             (CAR (\ZL.FORMAT.CLAUSES NIL)))))
           (\ZL.ALLARGS (COND (AT (PROG1 \ZL.ARGS (SETQ \ZL.ARGS NIL))) (T (\ZL.LIST (\ZL.FORMAT.ARG)))))
           (\ZL.ARGS \ZL.ALLARGS))
      (\FRAME (COND (COLON '\ZL.FORMAT.LOOP) (T '\ZL.FORMAT))
              (PROG NIL
                NEXT (AND (OR (NOT (OR \ZL.ARGS ONCE)) (EQ LIMIT 0)) (RETURN))
                    (COND (COLON (LET* ((\ZL.ALLARGS (AND \ZL.ARGS (\ZL.LIST (\ZL.FORMAT.ARG))))
                                        (\ZL.ARGS \ZL.ALLARGS))
                                   (\FRAME '\ZL.FORMAT (\ZL.FORMAT.RUN BODY))))
                          (T (\ZL.FORMAT.RUN BODY)))
                    (AND LIMIT (SETQ LIMIT (SUB1 LIMIT)))
                    (SETQ ONCE NIL)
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
