(* The functions that compile open, apart from arithmetic.  A call with an unusual number of
   arguments stays a call.  The nodes:

     (HALF op x)         the instruction HRRZ or HLRZ; or CDR, which also takes a literal atom;
                         or \CAR or \CDR, for which anything but a cons is an error
     (CONS x y)          (LIST x ...), of up to six
     (EQ x y)            (TYPE kind x), true if x is of that kind
     (SAME test)         the last operand of the test if that is true, else NIL
     (STORE op x y)      FRPLACA or FRPLACD
     (HELPER name x ...) a routine of the kernel
     (ARGS variable)     where a nospread LAMBDA has its count of arguments
     (GUARD kind fn fast x ...)  the tree fast if every x is of that kind, else a call of fn
     (FIELD op i x)      (SETFIELD op i x y)   word i of a cell, by the instruction op
     (AC n)              what is in an accumulator
     (LOAD x ...)        put the values in accumulators, for ASSEMBLE)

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
                               (LIST 'SETFIELD (COND ((ZEROP (LOGAND (CADR ARGS) 1)) 'HRRM) (T 'HRLM))
                                     (LRSH (CADR ARGS) 1)
                                     (\PARSE (CAR ARGS)) (\PARSE (CADDR ARGS)))))
                 (APPLY*
                  (SETQ \CALLSOUT (SETQ \APPLIES T))
                  (AND ARGS (CONS 'APPLY* (\PARSE.ALL ARGS))))
                 ((NLSETQ ERSETQ)
                  `(BIND ((\ERRORFLAG T NIL NIL)) ((QUOTE ,(EQ FN 'ERSETQ)))
                         ERRORSET ,(\PARSE `(LIST (PROGN ,@ARGS)))))
                 ((UNDONLSETQ GENERATOR)
                  (AND (LISTP (CAR ARGS))
                       (\PARSE.CALL `(,FN (,(\PARSE.SUBFUNCTION `(LAMBDA NIL ,(CAR ARGS)))) ,@(CDR ARGS)))))
                 (ARG (\OPEN.ARG FN (CAR ARGS) (LIST (CADR ARGS))))
                 (SETARG (\OPEN.ARG FN (CAR ARGS) (LIST (CADR ARGS) (CADDR ARGS))))
                 (\GENERIC (\OPEN.GUARD 'SMALL (CAR ARGS) (CADR ARGS) (CDDR ARGS)))
                 (\LOADACS (CONS 'LOAD (\PARSE.ALL ARGS)))
                 (AC (AND (NULL ARGS) \SP '(AC 1)))
                 NIL))))))

(\OPEN.UNARY
  (LAMBDA (FN ARG)
    (SELECTQ FN
      (CAR (LIST 'HALF 'HRRZ (\PARSE ARG)))
      (CDR (LIST 'HALF 'CDR (\PARSE ARG)))
      ((\CAR \CDR) (LIST 'HALF FN (\PARSE ARG)))
      ((NOT NULL) (\OPEN.NOT (\PARSE ARG)))
      ((CAAR CADR CDAR CDDR CAAAR CAADR CADAR CADDR CDAAR CDADR CDDAR CDDDR CAAAAR CAAADR CAADAR CAADDR
             CADAAR CADADR CADDAR CADDDR CDAAAR CDAADR CDADAR CDADDR CDDAAR CDDADR CDDDAR CDDDDR)
       (LET ((TREE (\OPEN.PATH (CDR (CHCON FN)) (\PARSE ARG))))
         (AND (EQ (CADR TREE) 'HLRZ) (RPLACA (CDR TREE) 'CDR))
         TREE))
      (LISTP (LIST 'SAME (LIST 'TYPE 'LIST (\PARSE ARG))))
      (NLISTP (\OPEN.NOT (LIST 'TYPE 'LIST (\PARSE ARG))))
      (ATOM (LIST 'TYPE 'ISATOM (\PARSE ARG)))
      (LITATOM (LIST 'TYPE 'ISLITATOM (\PARSE ARG)))
      (NUMBERP (LIST 'SAME (LIST 'TYPE 'ISNUMBER (\PARSE ARG))))
      (FIXP (LIST 'SAME (LIST 'TYPE 'ISINTEGER (\PARSE ARG))))
      (FLOATP (LIST 'SAME (LIST 'TYPE 'ISFLOAT (\PARSE ARG))))
      (STRINGP (LIST 'SAME (LIST 'TYPE 'ISSTRING (\PARSE ARG))))
      (SMALLP (LIST 'SAME (LIST 'TYPE 'SMALL (\PARSE ARG))))
      (ZEROP (\OPEN.EQ (\PARSE ARG) '(QUOTE 0)))
      NIL)))

(\OPEN.BINARY
  (LAMBDA (FN X Y)
    (SELECTQ FN
      (EQ (\OPEN.EQ (COND ((EQUAL Y ''NOBIND) (\OPEN.UNCHECKED X)) (T (\PARSE X))) (\PARSE Y)))
      (NEQ (\OPEN.NOT (\OPEN.BINARY 'EQ X Y)))
      (ELT (\OPEN.HELPER 'GETELT (LIST X Y)))
      (\GETPTR
       (AND (SMALLP Y) (LIST 'FIELD (COND ((ZEROP (LOGAND Y 1)) 'HRRZ) (T 'HLRZ)) (LRSH Y 1) (\PARSE X))))
      (\GETWORD (AND (SMALLP Y) `(BOX 0 0 (FIELD MOVE ,Y ,(\PARSE X)))))
      (\GETFLOAT (AND (SMALLP Y) `(FBOX (FIELD MOVE ,Y ,(\PARSE X)))))
      (CONS (LIST 'CONS (\PARSE X) (\PARSE Y)))
      (FRPLACA (LIST 'STORE 'HRRM (\PARSE X) (\PARSE Y)))
      (FRPLACD (LIST 'STORE 'HRLM (\PARSE X) (\PARSE Y)))
      (APPEND (\PARSE.CALLOF '\APPEND2 (LIST (\PARSE X) (\PARSE Y))))
      (NCONC (\PARSE.CALLOF '\NCONC2 (LIST (\PARSE X) (\PARSE Y))))
      NIL)))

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
    (LIST 'IF TREE '(QUOTE NIL) '(QUOTE T))))

(\OPEN.PATH
  (LAMBDA (CODES TREE)
    (* CODES are the letters of a name such as CADR, after the first.)
    (COND ((CDR CODES)
           (LIST 'HALF (COND ((EQ (CAR CODES) 65) 'HRRZ) (T 'HLRZ)) (\OPEN.PATH (CDR CODES) TREE)))
          (T TREE))))

(\OPEN.EQ
  (LAMBDA (X Y)
    (COND ((AND (EQ (CAR X) 'QUOTE) (NEQ (CAR Y) 'QUOTE)) (\OPEN.EQ Y X))
          ((NEQ (CAR Y) 'QUOTE) (LIST 'EQ X Y))
          ((NULL (CADR Y)) (\OPEN.NOT X))
          ((AND (EQ (CAR X) 'BOX) (SMALLP (CADR Y))) (\ARITH.COMPARE 'CAME X Y))
          (T (LIST 'EQ X Y)))))

(\OPEN.LIST
  (LAMBDA (ARGS COUNT)
    (COND ((EQ COUNT 0) '(QUOTE NIL))
          ((EQ COUNT 1) (LIST 'CONS (\PARSE (CAR ARGS)) '(QUOTE NIL)))
          ((ILESSP COUNT 7) (CONS 'LIST (\PARSE.ALL ARGS))))))

(\OPEN.ARG
  (LAMBDA (FN NAME FORMS)
    (* \VARS has ((name) variable) for the variable of a nospread LAMBDA.  That of another function
       is left to the interpreter's ARG and SETARG.)
    (LET ((OWN (CAR (SOME \VARS (FUNCTION (LAMBDA (VAR) (EQ (CAR (LISTP (CAR VAR))) NAME)))))))
      (COND (OWN (LET ((PLACE (\OPEN.HELPER 'FINDARG `((\TREE (ARGS)) ,(CAR FORMS) (QUOTE ,NAME)))))
                   (COND ((CDR FORMS) (LIST 'SETFIELD 'MOVEM 0 PLACE (\PARSE (CADR FORMS))))
                         (T (LIST 'FIELD 'MOVE 0 PLACE)))))
            (T (\PARSE.SHAREALL NAME)
               (\PARSE `(APPLY (QUOTE ,FN)
                               (LIST (QUOTE ,NAME)
                                     ,@(MAPCAR FORMS (FUNCTION (LAMBDA (FORM) `(LIST 'QUOTE ,FORM))))))))))))

(\OPEN.GUARD
  (LAMBDA (KIND FAST SLOW ARGS)
    (* The tree that applies FAST to ARGS if they are all of that KIND, and else calls SLOW.)
    (LET* ((TREES (\PARSE.ALL ARGS))
           (AC 0)
           (OPERANDS (MAPCAR TREES (FUNCTION (LAMBDA (TREE)
                                               (SETQ AC (ADD1 AC))
                                               (COND ((AND (EQ (CAR TREE) 'QUOTE) (SMALLP (CADR TREE)))
                                                      (CADR TREE))
                                                     (T `(\TREE (BOX 1 0 (AC ,AC))))))))))
      (SETQ \CALLSOUT T)
      `(GUARD ,KIND ,SLOW ,(\OPEN.ARITHMETIC FAST OPERANDS AC) ,@TREES))))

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
         ((LAMBDA ($$MVALUE) (OR (CDR (ASSOC $$MVALUE (QUOTE ,\RENAMES))) $$MVALUE)) ,(CAR ARGS))
         ,@(CDR ARGS)))
      (SETN (AND (LITATOM (CAR ARGS))
                 `(SETQ ,(CAR ARGS) (\SETN ,(CADR ARGS) (\TREE ,(\OPEN.UNCHECKED (CAR ARGS)))))))
      ((FETCHFIELD REPLACEFIELD)
       (AND (EQ COUNT (COND ((EQ FN 'FETCHFIELD) 2) (T 3)))
            (EQ (CAR (LISTP (CAR ARGS))) 'QUOTE)
            (LISTP (CADAR ARGS))
            (\OPEN.FIELD (CADAR ARGS) (CDR ARGS))))
      (FMEMB (CONS 'MEMB ARGS))
      (FASSOC (CONS 'ASSOC ARGS))
      (FLAST (CONS 'LAST ARGS))
      (FLENGTH (CONS 'LENGTH ARGS))
      NIL)))

(\OPEN.FIELD
  (LAMBDA (DESCRIPTOR ARGS)
    (* Fetch a field of the datum that ARGS begins with, or store the second of ARGS in it.)
    (LET ((FNS (CDR (ASSOC (CADR DESCRIPTOR) '((POINTER \GETPTR \PUTPTR) (FIXP \GETWORD \PUTWORD)
                                               (FLOATP \GETFLOAT \PUTFLOAT)))))
          (TYPE (LIST 'QUOTE (CAR DESCRIPTOR)))
          (PLACE (CADDR DESCRIPTOR)))
      (COND ((CDR ARGS)
             (AND FNS
                  `((LAMBDA ($$MCELL $$MVALUE) (,(CADR FNS) (\DATUM $$MCELL ,TYPE) ,PLACE $$MVALUE)) ,@ARGS)))
            (FNS `(,(CAR FNS) (\DATUM ,(CAR ARGS) ,TYPE) ,PLACE))
            (T (LET ((BITS `(LOGAND (LRSH (\GETWORD (\DATUM ,(CAR ARGS) ,TYPE) ,PLACE) ,(CADDDR DESCRIPTOR))
                                    ,(CAR (CDDDDR DESCRIPTOR)))))
                 (SELECTQ (CADR DESCRIPTOR) (BITS BITS) (FLAG `(EQ ,BITS 1)) NIL)))))))

(\OPEN.FUNCTIONAL
  (LAMBDA (FORM)
    (* The function that FORM names, if a call of it can be written in its place.)
    (AND (MEMB (CAR (LISTP FORM)) '(FUNCTION QUOTE))
         (NULL (CDDR FORM))
         (LET ((FN (CADR FORM)))
           (AND (COND ((LISTP FN) (EQ (CAR FN) 'LAMBDA))
                      (T (AND (LITATOM FN) (NOT (MEMB (\CALLTYPE FN) '(1 3))))))
                FN)))))

(\OPEN.MAP
  (LAMBDA (MAPPER LST FN STEP)
    (* The loop for a mapping function whose functional arguments are known.)
    (AND (SETQ FN (\OPEN.FUNCTIONAL FN))
         (SETQ STEP (COND (STEP (\OPEN.FUNCTIONAL STEP)) (T 'CDR)))
         (LET ((CALL (SELECTQ MAPPER
                       ((MAP MAPLIST MAPCON) `(,FN $$MTAIL))
                       ((MAPC MAPCAR MAPCONC SUBSET) `(,FN (CAR $$MTAIL)))
                       (COND ((AND (LITATOM FN) (SUBRP FN) (EQ (ARGTYPE FN) 0) (EQ (NARGS FN) 1))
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
