(* DEFMACRO.  The MACRO property keeps the source, as (\DEFMACRO arguments . body).  To expand a call,
   the argument list becomes a LET* that takes the call apart.)

(SPECVARS \DEFMACRO.BINDINGS)

(DEFINEQ

(DEFMACRO
  (NLAMBDA DEFINITION
    (* (DEFMACRO name arguments form ...) defines a macro.  A function of that name stays.)
    (LET ((NAME (CAR DEFINITION)))
      (OR (AND NAME (LITATOM NAME)) (\ERROR ER.LITATOM NAME))
      (\DEFMACRO.BINDINGS (CADR DEFINITION) NIL)
      (AND (GETD 'MARKASCHANGED) (MARKASCHANGED NAME 'MACROS (NULL (GETPROP NAME 'MACRO))))
      (\UNDOABLY 'PUTPROP NAME 'MACRO (CONS '\DEFMACRO (CDR DEFINITION)))
      NAME)))

(\DEFMACRO.EXPAND
  (LAMBDA (\ARGS \BODY \FORM)
    (EVAL (\LET.NEST (\DEFMACRO.BINDINGS \ARGS \FORM) \BODY))))

(\DEFMACRO.BINDINGS
  (LAMBDA (ARGS FORM)
    (* The LET* bindings that match ARGS against the call FORM.)
    (LET (\DEFMACRO.BINDINGS)
      (\DEFMACRO.MATCH ARGS `(QUOTE ,FORM) T)
      (DREVERSE \DEFMACRO.BINDINGS))))

(\DEFMACRO.BIND
  (LAMBDA (PATTERN FORM)
    (COND ((LISTP PATTERN) (\DEFMACRO.MATCH PATTERN FORM NIL))
          ((NULL PATTERN))
          ((AND (LITATOM PATTERN) (NEQ PATTERN T))
           (SETQ \DEFMACRO.BINDINGS (CONS (LIST PATTERN FORM) \DEFMACRO.BINDINGS)))
          (T (ERROR "BAD MACRO ARGUMENT" PATTERN)))))

(\DEFMACRO.MATCH
  (LAMBDA (ARGS FORM CALLP)
    (* Match ARGS against the value of FORM, or against its CDR if that value is the whole call.)
    (PROG ((WHOLE (\NEWATOM "WHOLE")) TAIL MODE ARG)
           (\DEFMACRO.BIND WHOLE FORM)
           (SETQ TAIL (COND (CALLP `(CDR ,WHOLE)) (T WHOLE)))
      NEXT (COND ((NLISTP ARGS) (RETURN (\DEFMACRO.BIND ARGS TAIL))))
           (SETQ ARG (CAR ARGS))
           (SETQ ARGS (CDR ARGS))
           (SELECTQ ARG
             ((&WHOLE &REST &BODY)
              (OR (LISTP ARGS) (ERROR "A VARIABLE MUST FOLLOW" ARG))
              (\DEFMACRO.BIND (CAR ARGS) (COND ((EQ ARG '&WHOLE) WHOLE) (T TAIL)))
              (SETQ ARGS (CDR ARGS)))
             ((&OPTIONAL &AUX) (SETQ MODE ARG))
             (&KEY (SETQ MODE ARG)
                   (OR (MEMB '&ALLOW-OTHER-KEYS ARGS)
                       (\DEFMACRO.BIND (\NEWATOM "KEYS")
                                       `(\DEFMACRO.CHECKKEYS ,TAIL (QUOTE ,(\DEFMACRO.KEYWORDS ARGS))))))
             (&ALLOW-OTHER-KEYS NIL)
             (SELECTQ MODE
               (&AUX (\DEFMACRO.BIND (\BINDING.NAME ARG) (\BINDING.FORM ARG)))
               (&KEY
                (\DEFMACRO.OPTIONAL (COND ((LISTP (\BINDING.NAME ARG)) (CADAR ARG)) (T (\BINDING.NAME ARG)))
                                    (CDR (LISTP ARG))
                                    `(\DEFMACRO.FINDKEY ,TAIL (QUOTE ,(\DEFMACRO.KEYWORD ARG)))))
               (PROGN (COND (MODE (\DEFMACRO.OPTIONAL (\BINDING.NAME ARG) (CDR (LISTP ARG)) `(LISTP ,TAIL)))
                            (T (\DEFMACRO.BIND ARG `(CAR (LISTP ,TAIL)))))
                      (SETQ TAIL `(CDR (LISTP ,TAIL))))))
           (GO NEXT))))

(\DEFMACRO.OPTIONAL
  (LAMBDA (PATTERN OPTIONS PLACE)
    (* OPTIONS is (default supplied-variable).  The form PLACE gives NIL, or the list that begins with the
       argument.)
    (\DEFMACRO.BIND PATTERN `(COND (,PLACE (CAR ,PLACE)) (T ,(CAR OPTIONS))))
    (\DEFMACRO.BIND (CADR OPTIONS) `(AND ,PLACE T))))

(\DEFMACRO.KEYWORD
  (LAMBDA (ARG)
    (COND ((LISTP (\BINDING.NAME ARG)) (CAAR ARG))
          (T (PACK* ":" (\BINDING.NAME ARG))))))

(\DEFMACRO.KEYWORDS
  (LAMBDA (ARGS)
    (AND (LISTP ARGS)
         (NOT (MEMB (CAR ARGS) '(&AUX &REST &BODY)))
         (CONS (\DEFMACRO.KEYWORD (CAR ARGS)) (\DEFMACRO.KEYWORDS (CDR ARGS))))))

(\DEFMACRO.FINDKEY
  (LAMBDA (TAIL KEYWORD)
    (COND ((NLISTP TAIL) NIL)
          ((NLISTP (CDR TAIL)) (ERROR "NO VALUE FOR KEYWORD" (CAR TAIL)))
          ((EQ (CAR TAIL) KEYWORD) (CDR TAIL))
          (T (\DEFMACRO.FINDKEY (CDDR TAIL) KEYWORD)))))

(\DEFMACRO.CHECKKEYS
  (LAMBDA (TAIL KEYWORDS)
    (OR (CAR (\DEFMACRO.FINDKEY TAIL ':ALLOW-OTHER-KEYS))
        (MAPC TAIL
              (FUNCTION (LAMBDA (KEY)
                          (OR (EQ KEY ':ALLOW-OTHER-KEYS) (MEMB KEY KEYWORDS) (ERROR "UNKNOWN KEYWORD" KEY))))
              (FUNCTION CDDR))))))
STOP
