(* From the parsed clauses of an iterative statement to a mapping function or a PROG.
   \LOOPPARTS collects the pieces of the PROG, as a property list of lists.)

(SPECVARS \CLVARS \LOOPFORM \LOOPPARTS \LOOPTEMPS)

(DEFINEQ

(\LOOPPART
  (LAMBDA (KEY)
    (LISTGET \LOOPPARTS KEY)))

(\ADDTOLOOP
  (LAMBDA (KEY FORMS)
    (SETQ \LOOPPARTS `(,KEY ,(APPEND (\LOOPPART KEY) FORMS) ,@\LOOPPARTS))))

(\LOOPTEMP
  (LAMBDA (PREFIX VALUE)
    (* A new variable of the PROG, bound to the form VALUE.)
    (PROG ((I 0) NAME)
     NEXT (SETQ NAME (PACK* PREFIX (SETQ I (ADD1 I))))
          (COND ((FMEMB NAME (\BOUNDNAMES (\LOOPPART 'VARS))) (GO NEXT)))
          (\LOOPBIND NAME VALUE)
          (RETURN NAME))))

(GETDUMMYVAR
  (LAMBDA (BINDITFLG)
    (* A new variable, for the computed definition of an iterative operator. BINDITFLG binds it in the loop.)
    (LET ((NAME (PACK* "$$DUMMY" (SETQ \LOOPTEMPS (ADD1 \LOOPTEMPS)))))
      (SETQ \CLVARS (CONS NAME \CLVARS))
      (AND BINDITFLG (\LOOPBIND NAME))
      NAME)))

(\LOOPBIND
  (LAMBDA (VAR VALUE)
    (* Binds VAR in the PROG, once. A first value replaces NIL.)
    (LET ((PLACE (SOME (\LOOPPART 'VARS) (FUNCTION (LAMBDA (X) (EQ (CAR (MKLIST X)) VAR))))))
      (COND ((NULL PLACE) (\ADDTOLOOP 'VARS (LIST (COND (VALUE (LIST VAR VALUE)) (T VAR)))))
            (VALUE (RPLACA PLACE (LIST VAR VALUE)))))))

(\LOOPSTART
  (LAMBDA (VAR VALUE)
    (* Gives VAR its first value: in the PROG's list, or by assignment if it is an OLD variable.)
    (COND ((FMEMB VAR (\LOOPPART 'OLD))
           (\ADDTOLOOP 'START `((SETQ ,VAR ,(COND ((\MACRO.CONSTANTP VALUE) VALUE)
                                                  (T (\LOOPTEMP "$$INIT" VALUE)))))))
          (T (\LOOPBIND VAR VALUE)))))

(\MAPPINGFOR
  (LAMBDA (CLAUSES)
    (* The call of MAPC or its kin, for a statement that says no more than one of them does.)
    (LET* ((OVER (CADR CLAUSES))
           (AFTER (CDDR CLAUSES))
           (BODY (LOOPCLAUSE.FORMS (CAR AFTER)))
           (VAR (LOOPCLAUSE.VARIABLE (CAR CLAUSES)))
           (FN (CDR (SASSOC (MAPCAR CLAUSES (FUNCTION CAR))
                            '(((for in do) . MAPC) ((for in collect) . MAPCAR) ((for in join) . MAPCONC)
                              ((for on do) . MAP) ((for on collect) . MAPLIST) ((for on join) . MAPCON)
                              ((for in when collect) . SUBSET))))))
      (AND FN
           (EQUAL (LOOPCLAUSE.FORMS (CAR CLAUSES)) (LIST (LIST VAR NIL)))
           (NOT (\OLDOPERANDP OVER))
           (NOT (\MENTIONS '(RETURN GO $$VAL $$LST1) BODY))
           (OR (FMEMB FN '(MAPC MAPCAR MAPCONC)) (NOT (\ASSIGNS VAR BODY)))
           (OR (NEQ FN 'SUBSET) (EQUAL (LOOPCLAUSE.FORMS (CADR AFTER)) (LIST VAR)))
           `(,(\DECLARED FN)
             ,(CAR (LOOPCLAUSE.FORMS OVER))
             (FUNCTION ,(COND ((AND (NULL (CDR BODY)) (EQUAL (CDR (LISTP (CAR BODY))) (LIST VAR))
                                    (LITATOM (CAAR BODY)) (GETD (CAAR BODY)) (EQ (\ARGTYPE (CAAR BODY)) 0)
                                    (NOT (\MACROOF (CAAR BODY))))
                               (CAAR BODY))
                              (T `(LAMBDA (,VAR) ,@(OR BODY '(NIL)))))))))))

(\OLDOPERANDP
  (LAMBDA (CLAUSE)
    (AND (CDR (LOOPCLAUSE.OPERAND CLAUSE)) (EQ (\LOOPWORD (CAR (LOOPCLAUSE.OPERAND CLAUSE))) 'old))))

(\PROGFOR
  (LAMBDA (CLAUSES)
    (\LOOPBIND '$$VAL)
    (MAPC CLAUSES
          (FUNCTION (LAMBDA (CLAUSE)
                      (AND (FMEMB (LOOPCLAUSE.WORD CLAUSE) '(for as bind))
                           (MAPC (LOOPCLAUSE.FORMS CLAUSE) (FUNCTION \LOOPVARIABLE))))))
    (PROG (DONE)
      (MAPC CLAUSES
            (FUNCTION (LAMBDA (CLAUSE)
                        (COND ((NOT (FMEMB (LOOPCLAUSE.VARIABLE CLAUSE) DONE))
                               (SETQ DONE (CONS (LOOPCLAUSE.VARIABLE CLAUSE) DONE))
                               (\LOOPSTEPPING (CAR DONE) CLAUSES)))))))
    (MAPC CLAUSES (FUNCTION \LOOPCLAUSE))
    `(PROG ,(\LOOPPART 'VARS)
             ,@(AND (\LOOPPART 'DECLARE) (LIST (CONS 'DECLARE (\LOOPPART 'DECLARE))))
             ,@(\LOOPPART 'START)
       $$LP  ,@(\LOOPPART 'STEP)
             ,@(\LOOPPART 'EACHTIME)
             ,@(\LOOPJUMP 'STOP '$$OUT)
             ,@(\LOOPJUMP 'SKIP '$$ITERATE)
             ,@(\LOOPPART 'BODY)
       $$ITERATE
             ,@(\LOOPJUMP 'REPEAT '$$OUT)
             ,@(\LOOPPART 'NEXT)
             (GO $$LP)
       $$OUT
             ,@(\LOOPPART 'FINALLY)
             (RETURN $$VAL))))

(\LOOPJUMP
  (LAMBDA (KEY LABEL)
    (LET ((TESTS (\LOOPPART KEY)))
      (AND TESTS `((COND (,(COND ((CDR TESTS) (CONS 'OR TESTS)) (T (CAR TESTS))) (GO ,LABEL))))))))

(\LOOPVARIABLE
  (LAMBDA (BINDING)
    (AND (LOOPVARIABLE.OLD BINDING) (\ADDTOLOOP 'OLD (LIST (LOOPVARIABLE.NAME BINDING))))
    (COND ((LOOPVARIABLE.FORMS BINDING)
           (\ADDTOLOOP 'GIVEN (LIST (LOOPVARIABLE.NAME BINDING)))
           (\LOOPSTART (LOOPVARIABLE.NAME BINDING) (CAR (LOOPVARIABLE.FORMS BINDING))))
          ((NOT (LOOPVARIABLE.OLD BINDING)) (\LOOPBIND (LOOPVARIABLE.NAME BINDING))))))

(\LOOPSTEPPING
  (LAMBDA (VAR CLAUSES)
    (* Adds what takes VAR from one value to the next.)
    (LET (OVER FROM TO BY)
      (MAPC CLAUSES
            (FUNCTION (LAMBDA (CLAUSE)
                        (LET ((RIVAL (AND (EQ (LOOPCLAUSE.VARIABLE CLAUSE) VAR)
                                          (SELECTQ (LOOPCLAUSE.WORD CLAUSE)
                                            ((in on inside outof)
                                             (PROG1 (OR OVER FROM TO) (SETQ OVER CLAUSE)))
                                            (from (PROG1 (OR OVER FROM) (SETQ FROM CLAUSE)))
                                            (to (PROG1 (OR OVER TO) (SETQ TO CLAUSE)))
                                            (by (PROG1 BY (SETQ BY CLAUSE)))
                                            NIL))))
                          (AND RIVAL (\LOOPERROR (COND ((EQ (CAR RIVAL) (LOOPCLAUSE.WORD CLAUSE))
                                                        "operator appears twice")
                                                       (T "can't use both of these operators together"))
                                                 RIVAL))))))
      (AND (EQ VAR '$$IV) (\LOOPBIND VAR))
      (SELECTQ (CAR OVER)
        ((in on) (\LISTSTEPPING VAR OVER BY))
        (inside (LET ((REST (\LOOPTEMP "$$LST" (CAR (LOOPCLAUSE.FORMS OVER)))))
                  (\ADDTOLOOP 'STEP `((COND ((NULL ,REST) (GO $$OUT))
                                            ((NLISTP ,REST) (SETQ ,VAR ,REST) (SETQ ,REST NIL))
                                            (T (SETQ ,VAR (CAR ,REST)) (SETQ ,REST (CDR ,REST))))))))
        (outof (LET ((HANDLE (\LOOPTEMP "$$GEN" (CONS 'GENERATOR (LOOPCLAUSE.FORMS OVER)))))
                 (\ADDTOLOOP 'STEP `((COND ((EQ (SETQ ,VAR (GENERATE ,HANDLE)) ,HANDLE) (GO $$OUT)))))))
        (COND ((OR FROM TO) (\NUMBERSTEPPING VAR FROM TO BY))
              (BY (\ADDTOLOOP 'NEXT `((SETQ ,VAR ,@(LOOPCLAUSE.FORMS BY))))))))))

(\LISTSTEPPING
  (LAMBDA (VAR OVER BY)
    (* In BY's operand, both the variable and the list's name stand for the current tail.)
    (LET* ((LIST (CAR (LOOPCLAUSE.FORMS OVER)))
           (TAIL (COND ((NOT (\OLDOPERANDP OVER))
                        (COND ((EQ (CAR OVER) 'in) (\LOOPTEMP "$$LST" LIST))
                              (T (\LOOPSTART VAR LIST) VAR)))
                       ((AND LIST (LITATOM LIST)) LIST)
                       ((EQ (CAR (LISTP LIST)) 'SETQ)
                        (\ADDTOLOOP 'START
                                    `((SETQ ,(CADR LIST) ,(\LOOPTEMP "$$INIT" (ASSIGNMENT.VALUE LIST)))))
                        (CADR LIST))
                       ((EQ (CAR (LISTP LIST)) 'SETQQ) (\ADDTOLOOP 'START (LIST LIST)) (CADR LIST))
                       (T (\LOOPERROR "not a variable" OVER)))))
      (\ADDTOLOOP 'STEP
                  (COND ((EQ (CAR OVER) 'in) `((SETQ ,VAR (CAR (OR (LISTP ,TAIL) (GO $$OUT))))))
                        ((EQ TAIL VAR) `((OR (LISTP ,TAIL) (GO $$OUT))))
                        (T `((OR (LISTP (SETQ ,VAR ,TAIL)) (GO $$OUT))))))
      (\ADDTOLOOP 'NEXT
                  `((SETQ ,TAIL ,(COND ((NULL BY) (LIST 'CDR TAIL))
                                       ((EQ TAIL VAR) (CAR (LOOPCLAUSE.FORMS BY)))
                                       (T (\SUBSTFORM (CONS (CONS VAR TAIL)
                                                            (AND LIST (LITATOM LIST) (LIST (CONS LIST TAIL))))
                                                      (CAR (LOOPCLAUSE.FORMS BY)))))))))))

(\NUMBERSTEPPING
  (LAMBDA (VAR FROM TO BY)
    (* When the step is not a constant, its sign is known only after the first iteration, which is always
       made.)
    (LET* ((FIRST (COND (FROM (CAR (LOOPCLAUSE.FORMS FROM))) (T 1)))
           (LAST (CAR (LOOPCLAUSE.FORMS TO)))
           (STEP (COND (BY (CAR (LOOPCLAUSE.FORMS BY)))
                       ((AND FROM (NUMBERP FIRST) (NUMBERP LAST) (LESSP LAST FIRST)) -1)
                       (T 1)))
           (FLOAT (OR (FLOATP FIRST) (FLOATP STEP)))
           (ABOVE (\DECLARED 'IGREATERP VAR FLOAT))
           (BELOW (\DECLARED 'ILESSP VAR FLOAT)))
      (COND ((OR FROM (NOT (FMEMB VAR (\LOOPPART 'GIVEN)))) (\LOOPSTART VAR FIRST)))
      (COND ((NULL TO))
            ((NUMBERP STEP)
             (\ADDTOLOOP 'STOP (LIST (LIST (COND ((MINUSP STEP) BELOW) (T ABOVE))
                                           VAR
                                           (\LOOPLIMIT VAR LAST)))))
            (T (LET ((INCREMENT (\LOOPTEMP "$$BY")))
                 (\ADDTOLOOP 'STOP `((AND ,INCREMENT
                                          (OR (ZEROP ,INCREMENT)
                                              (COND ((MINUSP ,INCREMENT) (,BELOW ,VAR ,LAST))
                                                    (T (,ABOVE ,VAR ,LAST)))))))
                 (SETQ STEP (LIST 'SETQ INCREMENT STEP)))))
      (\ADDTOLOOP 'NEXT `((SETQ ,VAR (,(\DECLARED 'IPLUS VAR FLOAT) ,VAR ,STEP)))))))

(\LOOPLIMIT
  (LAMBDA (VAR LAST)
    (* TO's operand is evaluated once: before the variables are bound, unless it uses one that BIND gives a
       value.)
    (COND ((NUMBERP LAST) LAST)
          ((\MENTIONS (REMOVE VAR (\LOOPPART 'GIVEN)) LAST)
           (LET ((END (\LOOPTEMP "$$END")))
             (\ADDTOLOOP 'START `((SETQ ,END ,LAST)))
             END))
          (T (\LOOPTEMP "$$END" LAST)))))

(\LOOPCLAUSE
  (LAMBDA (CLAUSE)
    (LET* ((VAR (LOOPCLAUSE.VARIABLE CLAUSE))
           (FORMS (LOOPCLAUSE.FORMS CLAUSE))
           (FORM (MKPROGN FORMS))
           (LIMIT (COND ((NUMBERP FORM) (LIST (\DECLARED 'IGREATERP VAR) VAR FORM))
                        (T FORM))))
      (SELECTQ (LOOPCLAUSE.WORD CLAUSE)
        (declare (\ADDTOLOOP 'DECLARE FORMS))
        (first (\ADDTOLOOP 'START FORMS))
        (eachtime (\ADDTOLOOP 'EACHTIME FORMS))
        (finally (\ADDTOLOOP 'FINALLY FORMS))
        (while (\ADDTOLOOP 'STOP (LIST (\NEGATION FORM))))
        (until (\ADDTOLOOP 'STOP (LIST LIMIT)))
        (repeatwhile (\ADDTOLOOP 'REPEAT (LIST (\NEGATION FORM))))
        (repeatuntil (\ADDTOLOOP 'REPEAT (LIST LIMIT)))
        (when (\ADDTOLOOP 'SKIP (LIST (\NEGATION FORM))))
        (unless (\ADDTOLOOP 'SKIP (LIST FORM)))
        ((do body) (\ADDTOLOOP 'BODY (\STATEMENTS FORMS)))
        (AND (\LOOPTYPEP CLAUSE) (\ADDTOLOOP 'BODY (\LOOPBODY (LOOPCLAUSE.WORD CLAUSE) FORM VAR)))))))

(\STATEMENTS
  (LAMBDA (FORMS)
    (* FORMS without those constants that a PROG would take for labels.)
    (SUBSET FORMS (FUNCTION (LAMBDA (X) (OR (LISTP X) (NOT (\MACRO.CONSTANTP X))))))))

(\LOOPBODY
  (LAMBDA (TYPE FORM VAR)
    (SELECTQ TYPE
      ((collect fcollect)
       (LET ((ITEM (\LOOPTEMP "$$TEM")) (LAST (\LOOPTEMP "$$TEM")))
         `((SETQ ,ITEM ,FORM)
           (COND (,LAST (FRPLACD ,LAST (SETQ ,LAST (LIST ,ITEM))))
                 (T (SETQ $$VAL (SETQ ,LAST (LIST ,ITEM))))))))
      (join (COND ((OR (\MENTIONS '($$VAL) \LOOPFORM) (NEQ (\DECLARED 'NCONC) 'NCONC))
                   `((SETQ $$VAL (,(\DECLARED 'NCONC) $$VAL ,FORM))))
                  (T (LET ((ITEM (\LOOPTEMP "$$TEM")) (LAST (\LOOPTEMP "$$TEM")))
                       `((SETQ ,ITEM ,FORM)
                         (COND ((LISTP ,LAST) (FRPLACD (SETQ ,LAST (LAST ,LAST)) ,ITEM))
                               (T (SETQ $$VAL (SETQ ,LAST ,ITEM)))))))))
      (sum (\LOOPBIND '$$VAL 0)
           `((SETQ $$VAL (,(\DECLARED 'IPLUS FORM) $$VAL ,FORM))))
      (count (\LOOPBIND '$$VAL 0)
             `((AND ,FORM (SETQ $$VAL (ADD1 $$VAL)))))
      ((always never)
       (\LOOPBIND '$$VAL T)
       `((COND (,(COND ((EQ TYPE 'never) FORM) (T (\NEGATION FORM))) (SETQ $$VAL NIL) (GO $$OUT)))))
      (thereis `((COND (,FORM (SETQ $$VAL (OR ,VAR T)) (GO $$OUT)))))
      (LET ((ITEM (\LOOPTEMP "$$TEM")))
        (\LOOPBIND '$$EXTREME)
        `((SETQ ,ITEM ,FORM)
          (COND ((OR (NULL $$EXTREME)
                     (,(\DECLARED (COND ((EQ TYPE 'largest) 'IGREATERP) (T 'ILESSP)) FORM) ,ITEM $$EXTREME))
                 (SETQ $$EXTREME ,ITEM)
                 (SETQ $$VAL ,VAR))))))))
)
