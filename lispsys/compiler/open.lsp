(* The functions that compile open, apart from arithmetic.  A call with an unusual number of
   arguments stays a call.  The nodes:

     (HALF op x)           the instruction HRRZ or HLRZ; or CDR, which also takes a literal atom;
                           or \CAR or \CDR, for which anything but a cons is an error
     (CONS - x y)          (LIST - x ...), of up to six
     (EQ - x y)            (TYPE kind x), true if x is of that kind; (SAME kind x), x if it is, else NIL
     (STORE op x y)        FRPLACA or FRPLACD
     (HELPER name x ...)   a routine of the kernel, which changes only the accumulators of its arguments
     (ARGS -)              where a nospread LAMBDA has its count of arguments
     (GUARD (fn . fast) x ...)   the tree fast if every x is a small integer, else a call of fn
     (FIELD (op . i) x)    (SETFIELD (op . i) x y)   word i of a cell, by the instruction op
     (AC n)                what is in an accumulator
     (LOAD - x ...)        put the values in accumulators, for ASSEMBLE)

(* What DECLAREDATATYPE says of a field.)
(\FIELDS FIELDPLACE (TYPE KIND WORD SHIFT MASK))

(DEFINEQ

(\PARSE.OPEN
  (LAMBDA (FORM)
    (* The tree of FORM if it compiles open, else NIL.)
    (LET ((FN (CAR FORM)) (ARGS (CDR FORM)) (COUNT (LENGTH (CDR FORM))) NEW)
      (COND ((AND ARGS (OR (NLISTP ARGS) (CDR (LAST ARGS)))) NIL)
            ((AND (EQ COUNT 1) (\OPEN.UNARY FN (CAR ARGS))))
            ((AND (EQ COUNT 2) (\OPEN.BINARY FN (CAR ARGS) (CADR ARGS))))
            ((\OPEN.ARITHMETIC FN ARGS COUNT))
            ((SETQ NEW (\OPEN.REWRITE FN ARGS COUNT)) (\PARSE NEW))
            (T (SELECTQ FN
                 (LIST (\OPEN.LIST ARGS COUNT))
                 (SETA (AND (EQ COUNT 3) (\OPEN.HELPER 'PUTELT ARGS)))
                 (\PUTPTR (AND (SMALLP (CADR ARGS))
                               (LIST 'SETFIELD (\OPEN.SLOT (CADR ARGS) 'HRRM 'HRLM)
                                     (\PARSE (CAR ARGS)) (\PARSE (CADDR ARGS)))))
                 (APPLY* (SETQ \CALLSOUT (SETQ \APPLIES T))
                         (AND ARGS
                              `(APPLY* NIL ,(\PARSE.LINKED (\PARSE (CAR ARGS))) ,@(\PARSE.ALL (CDR ARGS)))))
                 ((NLSETQ ERSETQ)
                  `(BIND (ERRORSET ,(\PARSE.NEWVAR '\ERRORFLAG T))
                         ,(\PARSE `(LIST (PROGN ,@ARGS)))
                         (QUOTE ,(EQ FN 'ERSETQ))))
                 ((UNDONLSETQ GENERATOR)
                  (AND (LISTP (CAR ARGS))
                       (\PARSE.CALL `(,FN (,(\PARSE.SUBFUNCTION `(LAMBDA NIL ,(CAR ARGS)))) ,@(CDR ARGS)))))
                 (ARG (\OPEN.ARG FN (CAR ARGS) (LIST (CADR ARGS))))
                 (SETARG (\OPEN.ARG FN (CAR ARGS) (LIST (CADR ARGS) (CADDR ARGS))))
                 (\GENERIC (\OPEN.GUARD (CAR ARGS) (CADR ARGS) (CDDR ARGS)))
                 (\LOADACS `(LOAD NIL ,@(\PARSE.ALL ARGS)))
                 (AC (AND (NULL ARGS) \SP '(AC 1)))
                 NIL))))))

(\OPEN.UNARY
  (LAMBDA (FN ARG)
    (SELECTQ FN
      (CAR (LIST 'HALF 'HRRZ (\PARSE ARG)))
      ((CDR \CAR \CDR) (LIST 'HALF FN (\PARSE ARG)))
      ((NOT NULL) (\OPEN.NOT (\PARSE ARG)))
      (LISTP (LIST 'SAME 'LIST (\PARSE ARG)))
      (NLISTP (\OPEN.NOT (LIST 'TYPE 'LIST (\PARSE ARG))))
      (ZEROP (\OPEN.EQ (\PARSE ARG) ''0))
      (ATOM (LIST 'TYPE 'ISATOM (\PARSE ARG)))
      (LITATOM (LIST 'TYPE 'ISLITATOM (\PARSE ARG)))
      (NUMBERP (LIST 'SAME 'ISNUMBER (\PARSE ARG)))
      (FIXP (LIST 'SAME 'ISINTEGER (\PARSE ARG)))
      (FLOATP (LIST 'SAME 'ISFLOAT (\PARSE ARG)))
      (STRINGP (LIST 'SAME 'ISSTRING (\PARSE ARG)))
      (SMALLP (LIST 'SAME 'SMALL (\PARSE ARG)))
      ((CAAR CADR CDAR CDDR CAAAR CAADR CADAR CADDR CDAAR CDADR CDDAR CDDDR CAAAAR CAAADR CAADAR CAADDR
             CADAAR CADADR CADDAR CADDDR CDAAAR CDAADR CDADAR CDADDR CDDAAR CDDADR CDDDAR CDDDDR)
       (LET ((TREE (\OPEN.PATH (CDR (CHCON FN)) (\PARSE ARG))))
         (AND (EQ (NODE.DATUM TREE) 'HLRZ) (\STORE (NODE.DATUM TREE) 'CDR))
         TREE))
      NIL)))

(\OPEN.BINARY
  (LAMBDA (FN X Y)
    (SELECTQ FN
      (EQ (\OPEN.EQ (COND ((EQUAL Y ''NOBIND) (\OPEN.UNCHECKED X)) (T (\PARSE X))) (\PARSE Y)))
      (CONS (LIST 'CONS NIL (\PARSE X) (\PARSE Y)))
      (NEQ (\OPEN.NOT (\OPEN.BINARY 'EQ X Y)))
      (ELT (\OPEN.HELPER 'GETELT (LIST X Y)))
      (\GETPTR (AND (SMALLP Y) (LIST 'FIELD (\OPEN.SLOT Y 'HRRZ 'HLRZ) (\PARSE X))))
      (\GETWORD (AND (SMALLP Y) `(INTEGER WORD (FIELD (MOVE . ,Y) ,(\PARSE X)))))
      (\GETFLOAT (AND (SMALLP Y) `(FLOAT WORD (FIELD (MOVE . ,Y) ,(\PARSE X)))))
      (FRPLACA (LIST 'STORE 'HRRM (\PARSE X) (\PARSE Y)))
      (FRPLACD (LIST 'STORE 'HRLM (\PARSE X) (\PARSE Y)))
      (RPLACA (AND (NOT \CHECKLISTS) (\OPEN.BINARY 'FRPLACA X Y)))
      (RPLACD (AND (NOT \CHECKLISTS) (\OPEN.BINARY 'FRPLACD X Y)))
      (APPEND (\PARSE.CALLOF '\APPEND2 (LIST (\PARSE X) (\PARSE Y))))
      (NCONC (\PARSE.CALLOF '\NCONC2 (LIST (\PARSE X) (\PARSE Y))))
      NIL)))

(\OPEN.SLOT
  (LAMBDA (N RIGHTOP LEFTOP)
    (* The instruction and the word for pointer N of a cell.)
    (CONS (COND ((ZEROP (IREMAINDER N 2)) RIGHTOP) (T LEFTOP)) (IQUOTIENT N 2))))

(\OPEN.HELPER
  (LAMBDA (NAME FORMS)
    `(HELPER ,NAME ,@(\PARSE.ALL FORMS))))

(\OPEN.UNCHECKED
  (LAMBDA (FORM)
    (* The tree of FORM, which may be a variable whose value is NOBIND.)
    (LET ((\CHECKBOUND (AND (LISTP FORM) \CHECKBOUND)))
      (\PARSE FORM))))

(\OPEN.NOT
  (LAMBDA (TREE)
    (\PARSE.IF TREE ''NIL ''T)))

(\OPEN.PATH
  (LAMBDA (CODES TREE)
    (* CODES are the letters of a name such as CADR, after the first.)
    (COND ((CDR CODES) (LIST 'HALF (COND ((EQ (CAR CODES) (CONSTANT (CHCON1 'A))) 'HRRZ) (T 'HLRZ))
                             (\OPEN.PATH (CDR CODES) TREE)))
          (T TREE))))

(\OPEN.EQ
  (LAMBDA (X Y)
    (* A constant goes second.)
    (COND ((NEQ (NODE.KIND Y) 'QUOTE)
           (COND ((EQ (NODE.KIND X) 'QUOTE) (\OPEN.EQ Y X)) (T (LIST 'EQ NIL X Y))))
          ((NULL (NODE.DATUM Y)) (\OPEN.NOT X))
          ((SMALLP (NODE.DATUM Y)) (LIST 'EQ NIL (\ARITH.OPERAND X) Y))
          (T (LIST 'EQ NIL X Y)))))

(\OPEN.LIST
  (LAMBDA (ARGS COUNT)
    (COND ((EQ COUNT 0) ''NIL)
          ((EQ COUNT 1) (LIST 'CONS NIL (\PARSE (CAR ARGS)) ''NIL))
          ((ILEQ COUNT AC.LASTARG) `(LIST NIL ,@(\PARSE.ALL ARGS))))))

(\OPEN.ARG
  (LAMBDA (FN NAME FORMS)
    (* The variable of another function is left to the interpreter's ARG and SETARG.)
    (COND ((SASSOC (LIST NAME) \VARS)
           (LET ((PLACE (\OPEN.HELPER 'FINDARG `((\TREE (ARGS NIL)) ,(CAR FORMS) (QUOTE ,NAME)))))
             (COND ((CDR FORMS) (LIST 'SETFIELD '(MOVEM . 0) PLACE (\PARSE (CADR FORMS))))
                   (T (LIST 'FIELD '(MOVE . 0) PLACE)))))
          (T (\PARSE.SHAREALL NAME)
             (\PARSE `(APPLY (QUOTE ,FN)
                             (LIST (QUOTE ,NAME)
                                   ,@(MAPCAR FORMS (FUNCTION (LAMBDA (FORM) `(LIST 'QUOTE ,FORM)))))))))))

(\OPEN.GUARD
  (LAMBDA (FAST SLOW ARGS)
    (* The tree that applies FAST to ARGS if they are all small integers, and else calls SLOW.)
    (LET* ((TREES (\PARSE.ALL ARGS))
           (AC 0)
           HOPELESS
           (OPERANDS (MAPCAR TREES (FUNCTION (LAMBDA (TREE)
                                               (SETQ AC (ADD1 AC))
                                               (COND ((\ARITH.SMALLCONSTANT TREE))
                                                     ((MEMB (NODE.KIND TREE) '(QUOTE FLOAT))
                                                      (SETQ HOPELESS T))
                                                     (T `(\TREE (SMALL ,AC)))))))))
      (SETQ \CALLSOUT T)
      (COND (HOPELESS (\PARSE.CALLOF SLOW TREES))
            (T `(GUARD (,SLOW . ,(\OPEN.ARITHMETIC FAST OPERANDS AC)) ,@TREES))))))

(\OPEN.REWRITE
  (LAMBDA (FN ARGS COUNT)
    (* A simpler form that does what this call does, or NIL.)
    (SELECTQ FN
      ((MAP MAPC MAPLIST MAPCAR MAPCON MAPCONC SUBSET SOME EVERY NOTANY NOTEVERY)
       (AND (IGREATERP COUNT 1) (ILESSP COUNT 4) (\OPEN.MAP FN (CAR ARGS) (CADR ARGS) (CADDR ARGS))))
      ((RPTQ FRPTQ)
       (LET ((VAR (COND ((EQ FN 'RPTQ) 'RPTN) (T '$$MCOUNT))))
         `(\BLOCK \LOOP ((,VAR ,(CAR ARGS)) $$MVALUE)
            \NEXT (OR (IGREATERP ,VAR 0) (\LEAVE \LOOP $$MVALUE))
                  (SETQ $$MVALUE (PROGN ,@(CDR ARGS)))
                  (SETQ ,VAR (SUB1 ,VAR))
                  (GO \NEXT))))
      (SETQQ `(SETQ ,(CAR ARGS) (QUOTE ,(CADR ARGS))))
      (PROG2 `(PROGN ,(CAR ARGS) (PROG1 ,@(CDR ARGS))))
      (SELECTC `(SELECTQ ,(CAR ARGS)
                  ,@(MAPLIST (CDR ARGS) (FUNCTION (LAMBDA (TAIL)
                                                    (COND ((CDR TAIL) (CONS (EVAL (CAAR TAIL)) (CDAR TAIL)))
                                                          (T (CAR TAIL))))))))
      (CHARCODE `(QUOTE ,(APPLY 'CHARCODE ARGS)))
      (EVQ (AND (EQ COUNT 1) `(PROGN ,@ARGS)))
      ((BLKAPPLY BLKAPPLY*)
       `(,(COND ((EQ FN 'BLKAPPLY) 'APPLY) (T 'APPLY*))
         (LET (($$MVALUE ,(CAR ARGS)))
           (SELECTQ $$MVALUE
             ,@(MAPCAR \INNERFNS (FUNCTION (LAMBDA (INNER) `(,INNER (FUNCTION ,INNER)))))
             $$MVALUE))
         ,@(CDR ARGS)))
      (SETN (AND (LITATOM (CAR ARGS))
                 `(SETQ ,(CAR ARGS) (\SETN ,(CADR ARGS) (\TREE ,(\OPEN.UNCHECKED (CAR ARGS)))))))
      ((FETCHFIELD REPLACEFIELD)
       (AND (EQ COUNT (COND ((EQ FN 'FETCHFIELD) 2) (T 3)))
            (EQ (CAR (LISTP (CAR ARGS))) 'QUOTE)
            (LISTP (NODE.DATUM (CAR ARGS)))
            (\OPEN.FIELD (NODE.DATUM (CAR ARGS)) (CDR ARGS))))
      (DEFERREDCONSTANT
       `(LET (($$MCELL (QUOTE ,(LIST NIL))))
          (CAR (OR (CDR $$MCELL) (CDR (FRPLACD $$MCELL (CONS ,(CAR ARGS) NIL)))))))
      (TRYNEXT (AND (CAR ARGS) (LITATOM (CAR ARGS)) (\OPEN.TRYNEXT (CAR ARGS) (CADR ARGS) (CADDR ARGS))))
      ((IMIN IMAX)
       (AND (EQ COUNT 2)
            `(LET (($$MFIRST ,(CAR ARGS)) ($$MSECOND ,(CADR ARGS)))
               (COND ((,(COND ((EQ FN 'IMIN) 'ILEQ) (T 'IGEQ)) $$MSECOND $$MFIRST) $$MSECOND) (T $$MFIRST)))))
      (FMEMB (CONS 'MEMB ARGS))
      (FNTH (CONS 'NTH ARGS))
      (FASSOC (CONS 'ASSOC ARGS))
      (FLAST (CONS 'LAST ARGS))
      (FLENGTH (CONS 'LENGTH ARGS))
      NIL)))

(\OPEN.TRYNEXT
  (LAMBDA (VAR ENDFORM VALUE)
    (* A loop in place of TRYNEXT, so that its forms may GO and RETURN.)
    `(\BLOCK \LOOP ($$MTAIL)
       \NEXT (OR (SETQ $$MTAIL ,VAR) (\LEAVE \LOOP ,ENDFORM))
             (SETQ ,VAR (CDR $$MTAIL))
             (OR (\HANDLEP (CAR $$MTAIL)) (\LEAVE \LOOP (CAR $$MTAIL)))
             (SETQ ,VAR (NCONC (GENERATE (CAR $$MTAIL) ,VALUE) (CDR $$MTAIL)))
             (GO \NEXT))))

(\OPEN.FIELD
  (LAMBDA (PLACE ARGS)
    (* Fetch a field of the datum that ARGS begins with, or store the second of ARGS in it.)
    (LET ((FNS (CDR (ASSOC (FIELDPLACE.KIND PLACE)
                           '((POINTER \GETPTR \PUTPTR) (FIXP \GETWORD \PUTWORD)
                             (FLOATP \GETFLOAT \PUTFLOAT)))))
          (TYPE (LIST 'QUOTE (FIELDPLACE.TYPE PLACE)))
          (WORD (FIELDPLACE.WORD PLACE)))
      (COND ((CDR ARGS)
             (AND FNS
                  `((LAMBDA ($$MCELL $$MVALUE) (,(CADR FNS) (\DATUM $$MCELL ,TYPE) ,WORD $$MVALUE)) ,@ARGS)))
            (FNS `(,(CAR FNS) (\DATUM ,(CAR ARGS) ,TYPE) ,WORD))
            ((MEMB (FIELDPLACE.KIND PLACE) '(BITS FLAG))
             (LET ((BITS `(LOGAND (LRSH (\GETWORD (\DATUM ,(CAR ARGS) ,TYPE) ,WORD) ,(FIELDPLACE.SHIFT PLACE))
                                  ,(FIELDPLACE.MASK PLACE))))
               (COND ((EQ (FIELDPLACE.KIND PLACE) 'FLAG) `(EQ ,BITS 1)) (T BITS))))))))

(\OPEN.FUNCTIONAL
  (LAMBDA (FORM)
    (* The function that FORM names, if a call of it can be written in its place.)
    (AND (MEMB (CAR (LISTP FORM)) '(FUNCTION QUOTE))
         (NULL (CDDR FORM))
         (LET ((FN (CADR FORM)))
           (AND (COND ((LISTP FN) (EQ (CAR FN) 'LAMBDA))
                      (T (AND (LITATOM FN) (NOT (MEMB (\CALLTYPE FN) '(TAKES.FORMS TAKES.ONELIST))))))
                FN)))))

(\OPEN.MAP
  (LAMBDA (MAPPER LST FN STEP)
    (* The loop for a mapping function whose functional arguments are known.)
    (AND (SETQ FN (\OPEN.FUNCTIONAL FN))
         (SETQ STEP (COND (STEP (\OPEN.FUNCTIONAL STEP)) (T 'CDR)))
         (LET ((CALL (SELECTQ MAPPER
                       ((MAP MAPLIST MAPCON) `(,FN $$MTAIL))
                       ((MAPC MAPCAR MAPCONC SUBSET) `(,FN (CAR $$MTAIL)))
                       (COND ((AND (LITATOM FN) (SUBRP FN) (EQ (ARGTYPE FN) TAKES.VALUES) (EQ (NARGS FN) 1))
                              `(,FN (CAR $$MTAIL)))
                             (T `(,FN (CAR $$MTAIL) $$MTAIL)))))
               (COLLECTS (MEMB MAPPER '(MAPLIST MAPCAR MAPCON MAPCONC SUBSET))))
           `(\BLOCK \LOOP (($$MTAIL ,LST) ,@(AND COLLECTS '($$MVALUE $$MLAST)))
              \NEXT (OR (LISTP $$MTAIL)
                        (\LEAVE \LOOP
                                ,(COND (COLLECTS '$$MVALUE) (T (OR (EQ MAPPER 'EVERY) (EQ MAPPER 'NOTANY))))))
                    ,(SELECTQ MAPPER
                       ((MAP MAPC) CALL)
                       ((MAPLIST MAPCAR) (\OPEN.COLLECT `(CONS ,CALL NIL) NIL))
                       ((MAPCON MAPCONC) (\OPEN.COLLECT CALL T))
                       (SUBSET `(AND ,CALL ,(\OPEN.COLLECT '(CONS (CAR $$MTAIL) NIL) NIL)))
                       (SOME `(AND ,CALL (\LEAVE \LOOP $$MTAIL)))
                       (NOTANY `(AND ,CALL (\LEAVE \LOOP NIL)))
                       `(OR ,CALL (\LEAVE \LOOP ,(EQ MAPPER 'NOTEVERY))))
                    (SETQ $$MTAIL (,STEP $$MTAIL))
                    (GO \NEXT))))))

(\OPEN.COLLECT
  (LAMBDA (FORM SPLICEP)
    (* Join the value of FORM to the end of $$MVALUE: one new cell, or with SPLICEP any list.)
    `((LAMBDA ($$MCELL)
        (COND (,(OR (NOT SPLICEP) '(LISTP $$MCELL))
               (COND ($$MLAST (FRPLACD $$MLAST $$MCELL))
                     (T (SETQ $$MVALUE $$MCELL)))
               (SETQ $$MLAST ,(COND (SPLICEP '(LAST $$MCELL)) (T '$$MCELL))))))
      ,FORM))))
STOP
