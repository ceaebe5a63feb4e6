(* The iterative statement. It is read as a list of clauses, one for each operator:
     (word source owner forms variable)
   word is the operator in lower case; source the operator and its operand as written; owner the clause of a
   defined operator that this one came from; forms the parsed operand; variable the iteration variable that it
   refers to. First all variables are found, then the operands are parsed, and then each clause adds to the
   parts of
     (PROG vars start $$LP step eachtime (COND (stop (GO $$OUT)) (skip (GO $$ITERATE))) body
           $$ITERATE (COND (repeat (GO $$OUT))) next (GO $$LP) $$OUT finally (RETURN $$VAL)))

(GLOBALVARS CLISPFORWORDSPLST I.S.OPRLST CLISPI.S.GAG DFNFLG)
(SPECVARS \CLVARS \LOOPFORM \LOOPPARTS \LOOPTEMPS)

(\FIELDS LOOPCLAUSE (WORD SOURCE OWNER FORMS VARIABLE))
(\FIELDS LOOPCLAUSE (NIL (OPERATOR . OPERAND)))

(* A variable of FOR, AS or BIND. OLD says that the loop does not bind it; FORMS give its first value.)
(\FIELDS LOOPVARIABLE (NAME OLD . FORMS))

(\FIELDS CLISPWORD (CLASS NIL SYNONYM))

(DEFINEQ

(\FORTRAN
  (LAMBDA (\LOOPFORM)
    (LET* ((\LOOPTEMPS 0)
           (\LOOPPARTS NIL)
           (\CLVARS (APPEND '($$VAL $$LST1 $$LST2 $$TEM1 $$TEM2 $$EXTREME) (\GOLABELS \LOOPFORM) \CLVARS))
           (CLAUSES (\LOOPCLAUSES \LOOPFORM)))
      (\FINDLOOPVARIABLES CLAUSES)
      (COND ((\RESPELLLOOPWORDS CLAUSES)
             (\FORTRAN \LOOPFORM))
            (T (SETQ CLAUSES (\PARSELOOP CLAUSES))
               (LET ((TRANSLATION (OR (\MAPPINGFOR CLAUSES) (\PROGFOR CLAUSES))))
                 (\REWRITE \LOOPFORM (MAPCONC CLAUSES (FUNCTION \CLAUSESOURCE)))
                 (CLISPTRAN \LOOPFORM TRANSLATION)))))))

(\CLAUSESOURCE
  (LAMBDA (CLAUSE)
    (AND (NULL (LOOPCLAUSE.OWNER CLAUSE)) (APPEND (LOOPCLAUSE.SOURCE CLAUSE)))))

(\GOLABELS
  (LAMBDA (X)
    (AND (LISTP X)
         (SELECTQ (CAR X)
           (QUOTE NIL)
           (GO (AND (LISTP (CDR X)) (LIST (CADR X))))
           (MAPCONC X (FUNCTION \GOLABELS))))))

(\LOOPERROR
  (LAMBDA (MESSAGE ONE)
    (\PRINTWHERE)
    (\DWIMPRINT (COND (MESSAGE "error in iterative statement,") (T "error in iterative statement:")) T)
    (AND MESSAGE (\DWIMPRINT (CONCAT MESSAGE ":") T))
    (\DWIMPRINT " ...")
    (MAPC (OR (AND (NULL (LOOPCLAUSE.OWNER ONE)) (FMEMB (LOOPCLAUSE.OPERATOR ONE) \LOOPFORM))
              (LOOPCLAUSE.SOURCE ONE))
          (FUNCTION (LAMBDA (X) (\DWIMPRINT " ") (\DWIMPRINT (\ABBREVIATED X 4))
                      (AND (EQ X (LOOPCLAUSE.OPERATOR ONE)) (NULL (LOOPCLAUSE.OPERAND ONE))
                           (\DWIMPRINT "  ...")))))
    (\DWIMPRINT "" T)
    (\CLABANDON)))

(\LOOPCLAUSES
  (LAMBDA (ITEMS OWNER)
    (* Splits ITEMS at the operators. A defined operator is followed by the clauses that it stands for.)
    (PROG (CLAUSES WORD END CLAUSE DEFINITION ORIGINAL)
     NEXT (COND ((NLISTP ITEMS) (RETURN CLAUSES)))
          (SETQ WORD (\LOOPWORD (CAR ITEMS)))
          (SETQ END (\CLAUSEEND WORD (CDR ITEMS)))
          (COND ((OR (EQ WORD 'old)
                     (AND (EQ WORD 'thereis) (NULL CLAUSES) (OR (FMEMB 'suchthat END) (FMEMB 'SUCHTHAT END))))
                 (SETQ WORD 'for)))
          (SETQ CLAUSE (LIST WORD (LDIFF ITEMS END) OWNER NIL NIL))
          (SETQ CLAUSES (NCONC1 CLAUSES CLAUSE))
          (COND ((AND (NOT ORIGINAL) (SETQ DEFINITION (\LOOPDEFINITION WORD)))
                 (COND ((IGREATERP (\OWNERDEPTH OWNER) 20) (\LOOPERROR "operator defined by itself" CLAUSE)))
                 (RPLACA CLAUSE 'defined)
                 (COND ((CAR DEFINITION)
                        (NCONC1 CLAUSES (LIST 'body (LIST WORD (COPY (CAR DEFINITION))) CLAUSE NIL NIL))))
                 (NCONC CLAUSES (\LOOPCLAUSES (COPY (CDR DEFINITION)) CLAUSE))))
          (SETQ ORIGINAL (EQ WORD 'original))
          (SETQ ITEMS END)
          (GO NEXT))))

(\OWNERDEPTH
  (LAMBDA (OWNER)
    (COND (OWNER (ADD1 (\OWNERDEPTH (LOOPCLAUSE.OWNER OWNER))))
          (T 0))))

(\LOOPWORD
  (LAMBDA (X)
    (* The operator that X is, or is a synonym of.)
    (LET ((ENTRY (AND (\CLWORD X 'FORWORD) (CDR (GETPROP X 'CLISPWORD)))))
      (COND ((LISTP ENTRY) (\LOOPWORD (CADR ENTRY)))
            (T ENTRY)))))

(\LOOPDEFINITION
  (LAMBDA (WORD)
    (* (form . others) for a defined operator. One that begins with = is computed now.)
    (LET ((DEFINITION (LISTP (GETPROP WORD 'I.S.OPR))))
      (AND DEFINITION
           (CONS (COND ((EQ (CAR (LISTP (CAR DEFINITION))) '=) (EVAL (CDAR DEFINITION)))
                       (T (CAR DEFINITION)))
                 (COND ((EQ (CADR DEFINITION) '=) (EVAL (CDDR DEFINITION)))
                       (T (CDR DEFINITION))))))))

(\CLAUSEEND
  (LAMBDA (WORD ITEMS)
    (* The next operator in ITEMS. A variable such as COUNT or SUM is no operator where an operand must come.)
    (PROG ((DUE (NEQ WORD 'original)) X)
     NEXT (COND ((NLISTP ITEMS) (RETURN NIL)))
          (SETQ X (CAR ITEMS))
          (COND ((NOT (\LOOPWORD X)))
                ((AND (EQ (\LOOPWORD X) 'old) (FMEMB WORD '(for as bind in on old))))
                ((AND DUE (U-CASEP X)
                      (COND ((FMEMB WORD '(for as bind))
                             (AND (OR (\LOOPWORD (CADR ITEMS)) (\INFIXSTARTP (CADR ITEMS)))
                                  (SETQ \CLVARS (CONS X \CLVARS))))
                            (T (\CLVARP X)))))
                (T (RETURN ITEMS)))
          (SETQ DUE (AND (LITATOM X) (NOT (\CLVARP X)) (OR (\OPERATORWORD X) (EQ X '_))))
          (SETQ ITEMS (CDR ITEMS))
          (GO NEXT))))

(\FINDLOOPVARIABLES
  (LAMBDA (CLAUSES)
    (* Parses FOR, AS and BIND to lists of (variable oldflg . items of its first value), and tells every
       clause its variable.)
    (PROG (VAR FIRST)
      (MAPC CLAUSES
            (FUNCTION (LAMBDA (CLAUSE)
                        (COND ((FMEMB (LOOPCLAUSE.WORD CLAUSE) '(for as bind))
                               (\STORE (LOOPCLAUSE.FORMS CLAUSE)
                                       (OR (\LOOPBINDINGS (COND ((AND (LOOPCLAUSE.OWNER CLAUSE)
                                                                      (EQUAL (LOOPCLAUSE.OPERAND CLAUSE)
                                                                             '(BODY)))
                                                                 (LOOPCLAUSE.OPERAND
                                                                   (LOOPCLAUSE.OWNER CLAUSE)))
                                                                ((EQ (\LOOPWORD (LOOPCLAUSE.OPERATOR CLAUSE))
                                                                     'old)
                                                                 (LOOPCLAUSE.SOURCE CLAUSE))
                                                                (T (LOOPCLAUSE.OPERAND CLAUSE)))
                                                          CLAUSE)
                                           (\LOOPERROR "missing operand" CLAUSE)))
                               (SETQ \CLVARS (\WITHVARIABLES (LOOPCLAUSE.FORMS CLAUSE)))
                               (AND (EQ (LOOPCLAUSE.WORD CLAUSE) 'for) (NULL VAR)
                                    (SETQ VAR (CAAR (LOOPCLAUSE.FORMS CLAUSE)))))))))
      (COND ((NULL VAR)
             (SETQ VAR '$$IV)
             (SETQ \CLVARS (CONS VAR \CLVARS))))
      (SETQ FIRST VAR)
      (MAPC CLAUSES
            (FUNCTION (LAMBDA (CLAUSE)
                        (AND (EQ (LOOPCLAUSE.WORD CLAUSE) 'as) (SETQ VAR (CAAR (LOOPCLAUSE.FORMS CLAUSE))))
                        (\STORE (LOOPCLAUSE.VARIABLE CLAUSE)
                                (COND ((FMEMB (LOOPCLAUSE.WORD CLAUSE) '(largest smallest)) VAR)
                                      ((\LOOPTYPEP CLAUSE) FIRST)
                                      (T VAR)))))))))

(\LOOPBINDINGS
  (LAMBDA (ITEMS CLAUSE OLDFLG)
    (PROG (BINDINGS X ASSIGNMENT OLD)
     NEXT (COND ((NLISTP ITEMS) (RETURN BINDINGS)))
          (SETQ X (CAR ITEMS))
          (COND ((AND (EQ (\LOOPWORD X) 'old) (CDR ITEMS))
                 (SETQ OLD T)
                 (SETQ ITEMS (CDR ITEMS))
                 (GO NEXT))
                ((SETQ ASSIGNMENT (\SPLITARROW ITEMS))
                 (SETQ ITEMS (\OPERANDEND (CDR ASSIGNMENT)))
                 (SETQ X (LIST `(,(CAR ASSIGNMENT) ,(OR OLD OLDFLG) ,@(LDIFF (CDR ASSIGNMENT) ITEMS)))))
                (T (SETQ ITEMS (CDR ITEMS))
                   (SETQ X (COND ((\COMMENTP X) NIL)
                                 ((LISTP X) (\LISTEDBINDINGS X CLAUSE (OR OLD OLDFLG)))
                                 ((AND (LITATOM X) (NOT (\MACRO.CONSTANTP X)))
                                  (LIST (LIST X (OR OLD OLDFLG))))
                                 (T (\LOOPERROR "not a variable" CLAUSE))))))
          (SETQ BINDINGS (NCONC BINDINGS X))
          (SETQ OLD NIL)
          (GO NEXT))))

(\LISTEDBINDINGS
  (LAMBDA (X CLAUSE OLDFLG)
    (* X is (SETQ variable form), (variable form), or a list of more variables.)
    (COND ((EQ (CAR X) 'SETQ) (LIST `(,(CADR X) ,OLDFLG ,@(CDDR X))))
          ((EQ (CAR X) 'SETQQ) (LIST `(,(CADR X) ,OLDFLG ',(ASSIGNMENT.VALUE X))))
          ((AND (LITATOM (CAR X)) (CDR X) (NULL (CDDR X)) (NOT (\SPLITARROW X)) (NEQ (\LOOPWORD (CAR X)) 'old)
                (OR (\MACRO.CONSTANTP (CADR X))
                    (AND (LISTP (CADR X)) (\CLFUNCTIONP (EXP.FN (CADR X)))
                         (NOT (FMEMB (EXP.FN (CADR X)) '(SETQ SETQQ)))
                         (NOT (\SPLITARROW (CADR X))))))
           (LIST `(,(CAR X) ,OLDFLG ,@(CDR X))))
          (T (\LOOPBINDINGS X CLAUSE OLDFLG)))))

(\RESPELLLOOPWORDS
  (LAMBDA (CLAUSES)
    (* True if an operand held a misspelled operator, which is now corrected.)
    (AND (\CORRECTINGP)
         (LET ((BEFORE (APPEND \LOOPFORM)))
           (\RESPELLWORDS (CDR \LOOPFORM) CLISPFORWORDSPLST)
           (NOT (EQUAL BEFORE \LOOPFORM))))))

(\LOOPTYPEP
  (LAMBDA (CLAUSE)
    (FMEMB (LOOPCLAUSE.WORD CLAUSE) '(do collect fcollect join sum count always never thereis largest smallest
                                      body))))

(\PARSELOOP
  (LAMBDA (CLAUSES)
    (* Parses every operand. If nothing says what to do, forms left over after an operand are taken for a DO.)
    (LET ((TYPES (SUBSET CLAUSES (FUNCTION \LOOPTYPEP))))
      (COND ((CDR TYPES)
             (\LOOPERROR "can't use both of these operators together"
                         (OR (LOOPCLAUSE.OWNER (CAR TYPES)) (CAR TYPES)))))
      (MAP CLAUSES
           (FUNCTION (LAMBDA (REST)
                       (LET* ((CLAUSE (CAR REST))
                              (FORMS (\PARSECLAUSE CLAUSE
                                                   (LOOPCLAUSE.VARIABLE
                                                     (COND ((EQ (LOOPCLAUSE.WORD (CADR REST)) 'body)
                                                            (CADR REST))
                                                           (T CLAUSE))))))
                         (COND ((AND (CDR FORMS)
                                     (FMEMB (LOOPCLAUSE.WORD CLAUSE)
                                            '(in on inside outof from to by when unless while until
                                              repeatwhile repeatuntil)))
                                (COND ((OR TYPES (NLISTP (CADR FORMS))) (\LOOPERROR NIL CLAUSE)))
                                (SETQ TYPES (LIST (LIST 'do (CONS 'do (CDR FORMS)) NIL NIL
                                                        (LOOPCLAUSE.VARIABLE CLAUSE))))
                                (RPLACD REST (CONS (CAR TYPES) (CDR REST)))
                                (\STORE (LOOPCLAUSE.SOURCE CLAUSE)
                                        (LDIFF (LOOPCLAUSE.SOURCE CLAUSE)
                                               (NLEFT (LOOPCLAUSE.SOURCE CLAUSE) (LENGTH (CDR FORMS)))))
                                (RPLACD FORMS NIL)))))))
      (COND ((NOT (OR TYPES (SOME CLAUSES (FUNCTION (LAMBDA (CLAUSE)
                                                      (FMEMB (LOOPCLAUSE.WORD CLAUSE)
                                                             '(while until repeatwhile repeatuntil eachtime
                                                               finally defined)))))))
             (\PRINTWHERE)
             (\DWIMPRINT "No DO, COLLECT, or JOIN in:" T)
             (\DWIMPRINT \LOOPFORM T)
             (\CLABANDON))
            ((AND (NOT CLISPI.S.GAG) (\ENDLESSP CLAUSES))
             (\PRINTWHERE)
             (\DWIMPRINT "Possible non-terminating iterative statement:" T)
             (\DWIMPRINT \LOOPFORM T)))
      CLAUSES)))

(\ENDLESSP
  (LAMBDA (CLAUSES)
    (NOT (OR (SOME CLAUSES (FUNCTION (LAMBDA (CLAUSE)
                                       (FMEMB (LOOPCLAUSE.WORD CLAUSE)
                                              '(in on inside outof to while until repeatwhile repeatuntil
                                                always never thereis defined)))))
             (\MENTIONS '(RETURN GO ERROR! RETFROM RETTO
                          RETEVAL) (MAPCAR CLAUSES (FUNCTION LOOPCLAUSE.FORMS)))))))

(\PARSECLAUSE
  (LAMBDA (CLAUSE VAR)
    (* Sets the clause's forms, and its source to match. An operand that is a function's name is applied to
       VAR.)
    (LET ((ITEMS (LOOPCLAUSE.OPERAND CLAUSE))
          (\CLVARS (COND ((LOOPCLAUSE.OWNER CLAUSE) (APPEND '(BODY I.V.) \CLVARS)) (T \CLVARS)))
          OLD FORMS)
      (SELECTQ (LOOPCLAUSE.WORD CLAUSE)
        ((for as bind)
         (AND (SOME (LOOPCLAUSE.FORMS CLAUSE) (FUNCTION CDDR)) (\PARSEBINDINGS CLAUSE))
         NIL)
        ((declare original) (\STORE (LOOPCLAUSE.FORMS CLAUSE) ITEMS) NIL)
        (PROGN
          (COND ((AND (FMEMB (LOOPCLAUSE.WORD CLAUSE) '(in on)) (LISTP (CAR ITEMS)) (NULL (CDR ITEMS))
                      (EQ (\LOOPWORD (CAAR ITEMS)) 'old))
                 (SETQ ITEMS (CAR ITEMS))))
          (COND ((AND (CDR ITEMS) (EQ (\LOOPWORD (CAR ITEMS)) 'old))
                 (SETQ OLD (LIST (CAR ITEMS)))
                 (SETQ ITEMS (CDR ITEMS))))
          (SETQ FORMS (COND ((AND (NULL (CDR ITEMS)) (\APPLIESP (CAR ITEMS) CLAUSE))
                             (LIST (LIST (CAR ITEMS) VAR)))
                            ((LOOPCLAUSE.OWNER CLAUSE) (\CLFORMS ITEMS))
                            (T (\CLOPERAND ITEMS))))
          (OR (AND (EQ VAR '$$IV) (\MENTIONS '($$IV) FORMS))
              (\STORE (LOOPCLAUSE.OPERAND CLAUSE) (APPEND OLD FORMS NIL)))
          (SETQ FORMS (\FORCLAUSE CLAUSE (\CODEOF FORMS)))
          (COND ((OR FORMS (FMEMB (LOOPCLAUSE.WORD CLAUSE) '(defined do collect first finally eachtime))))
                (T (\LOOPERROR "missing operand" CLAUSE)))
          (\STORE (LOOPCLAUSE.FORMS CLAUSE) FORMS)
          FORMS)))))

(\PARSEBINDINGS
  (LAMBDA (CLAUSE)
    (* Parses the first values of the clause's variables, and writes each in the source as (variable _ form).)
    (\STORE (LOOPCLAUSE.OPERAND CLAUSE)
            (MAPCONC (LOOPCLAUSE.FORMS CLAUSE)
                     (FUNCTION (LAMBDA (BINDING)
                                 (AND (LOOPVARIABLE.FORMS BINDING)
                                      (\STORE (LOOPVARIABLE.FORMS BINDING)
                                              (\FORCLAUSE CLAUSE (LIST (\CLFORM (LOOPVARIABLE.FORMS BINDING)
                                                                                \LOOPFORM)))))
                                 (NCONC1 (AND (LOOPVARIABLE.OLD BINDING) (LIST 'old))
                                         (COND ((LOOPVARIABLE.FORMS BINDING)
                                                (LIST (LOOPVARIABLE.NAME BINDING) '_
                                                      (CAR (LOOPVARIABLE.FORMS BINDING))))
                                               (T (LOOPVARIABLE.NAME BINDING))))))))
    (AND (EQ (\LOOPWORD (LOOPCLAUSE.OPERATOR CLAUSE)) 'old)
         (\STORE (LOOPCLAUSE.SOURCE CLAUSE) (LOOPCLAUSE.OPERAND CLAUSE)))))

(\APPLIESP
  (LAMBDA (X CLAUSE)
    (AND (NOT (FMEMB (LOOPCLAUSE.WORD CLAUSE) '(in on inside outof from to)))
         (COND ((LISTP X) (AND (EQ (CAR X) 'LAMBDA) (\WALKED X)))
               (T (AND (NOT (\CLVARP X)) (\CLFUNCTIONP X)))))))

(\FORCLAUSE
  (LAMBDA (CLAUSE FORMS)
    (* In the forms of a defined operator, BODY is its operand and I.V. the variable.)
    (LET ((OWNER (LOOPCLAUSE.OWNER CLAUSE)))
      (COND (OWNER (\SUBSTFORMS (LIST (CONS 'BODY (MKPROGN (LOOPCLAUSE.FORMS OWNER)))
                                      (CONS 'I.V. (LOOPCLAUSE.VARIABLE CLAUSE)))
                                FORMS))
            (T FORMS)))))

(I.S.OPR
  (LAMBDA (NAME FORM OTHERS EVALFLG)
    (* Defines the operator NAME. FORM, if a list, is done on each iteration; if an atom, NAME is its synonym.
       OTHERS are further operators and operands. With EVALFLG both are evaluated at each translation.)
    (LET* ((WORD (L-CASE NAME))
           (SYNONYM (AND FORM (LITATOM FORM)))
           (ENTRY (CONS 'FORWORD (COND (SYNONYM (LIST WORD FORM)) (T WORD))))
           (DEFINITION (COND (SYNONYM NIL)
                             (EVALFLG (CONS (AND FORM (CONS '= FORM)) (AND OTHERS (CONS '= OTHERS))))
                             (T (CONS FORM OTHERS))))
           (OLD (GETPROP WORD 'CLISPWORD)))
      (COND ((AND SYNONYM (OR (NOT (\LOOPWORD FORM)) (EQ (L-CASE FORM) WORD)))
             (ERROR FORM "is not an i.s.opr" T))
            ((AND (EQUAL OLD ENTRY) (EQUAL (GETPROP WORD 'I.S.OPR) DEFINITION)))
            (T (COND (OLD (\FORGETTRANSLATIONS)
                          (OR (EQ DFNFLG T) (\DWIMPRINT (LIST 'i.s.opr NAME 'redefined) T))))
               (AND SYNONYM (EQ (\LOOPWORD FORM) WORD)
                    (\STORE (CLISPWORD.SYNONYM ENTRY) (CLISPWORD.SYNONYM OLD)))
               (MAPC (LIST WORD (U-CASE NAME) NAME)
                     (FUNCTION (LAMBDA (X) (\UNDOABLY 'PUTPROP X 'CLISPWORD ENTRY))))
               (\UNDOABLY 'PUTPROP WORD 'I.S.OPR DEFINITION)
               (OR OLD (\UNDOABLY 'SETTOPVAL 'CLISPFORWORDSPLST (CONS (U-CASE NAME) CLISPFORWORDSPLST)))
               (OR OLD (\UNDOABLY 'SETTOPVAL 'I.S.OPRLST `(,@I.S.OPRLST ,(U-CASE NAME) ,WORD)))
               (\NOTECHANGE NAME 'I.S.OPRS (NULL OLD))))
      NAME)))

(\I.S.OPRFORM
  (LAMBDA (NAME)
    (* The call of I.S.OPR that would define NAME as it is now, or NIL.)
    (LET ((ENTRY (CDR (GETPROP NAME 'CLISPWORD)))
          (DEFINITION (GETPROP (L-CASE NAME) 'I.S.OPR)))
      (COND ((LISTP ENTRY) `(I.S.OPR ',NAME ',(CADR ENTRY)))
            ((NULL DEFINITION) NIL)
            ((OR (EQ (CAAR DEFINITION) '=) (EQ (CADR DEFINITION) '=))
             `(I.S.OPR ',NAME ,(KWOTE (CDAR DEFINITION)) ,(KWOTE (CDDR DEFINITION)) T))
            (T `(I.S.OPR ',NAME ,(KWOTE (CAR DEFINITION))
                         ,@(AND (CDR DEFINITION) (LIST (KWOTE (CDR DEFINITION))))))))))
)

(\DEFWORDS 'FORWORD
  (SETQ CLISPFORWORDSPLST
    '(for as bind old in on inside outof
          from to by when unless while until repeatwhile repeatuntil first finally eachtime declare original
        do collect fcollect join sum count always never thereis largest smallest)))
(SETQ CLISPFORWORDSPLST (MAPCAR CLISPFORWORDSPLST (FUNCTION U-CASE)))
(SETQ I.S.OPRLST (APPEND CLISPFORWORDSPLST (L-CASE CLISPFORWORDSPLST)))
(MAPC '((find FOR) (where WHEN) (suchthat THEREIS) (isthere THEREIS) (thru TO) (declare: DECLARE))
      (FUNCTION (LAMBDA (PAIR)
        (PUTPROP (U-CASE (CAR PAIR)) 'CLISPWORD (PUTPROP (CAR PAIR) 'CLISPWORD (CONS 'FORWORD PAIR))))))
