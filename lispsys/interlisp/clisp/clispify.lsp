(* CLISPIFY: from Lisp to CLISP. A form is first turned into a phrase, (precedence . tokens), with
   the precedence BINDS.WHOLE for what needs no operator; then its tokens are packed into atoms where that is
   safe.)

(GLOBALVARS CL:FLG CLREMPARSFLG CLISPIFYPACKFLG FUNNYATOMLST LCASEFLG CLISPFLG CLISPCHARS CLISPCHARRAY
            CLISPIFYUSERFN)
(SPECVARS \CLVARS \CLDECLS)

(* The precedences that phrases are compared with: see the table of operators in infix.lsp.)
(\CONSTANTS (BINDS.WHOLE 100) (BINDS.BRACKETS 15) (BINDS.COLON 14) (BINDS.UNARY 7) (BINDS.SUM 2)
            (BINDS.ASSIGNMENT -12) (BINDS.COMPARISON -20) (BINDS.ALL 99) (BINDS.BELOW.ASSIGNMENT -13)
            (BINDS.BELOW.COMPARISON -21))

(DEFINEQ

(CLISPIFY
  (LAMBDA (X EDITCHAIN)
    (* A CLISP version of the form X. Given a function's name, it redefines the function and returns the
       name.)
    (SETQ CLISPFLG T)
    (if (AND (NLISTP X) (NULL EDITCHAIN))
        then (SETQ X (\EXPRNAME X))
             (\WALKTOP (\EXPROF X) 'COMPILE X)
             (LET ((OLD (\EXPROF X)))
               (if (OR (EQ OLD (GETD X)) (EQ OLD (GETPROP X 'EXPR)))
                   then (\UNDOABLY 'PUTD X (\CLISPFORM OLD))
                 else (\REWRITE OLD (\CLISPFORM OLD))))
             X
      elseif (NLISTP X) then X
      else (LET ((\CLVARS (\CHAINVARIABLES EDITCHAIN))
                 (\CLDECLS (\DECLARATIONSOF (CAR (LAST EDITCHAIN)))))
             (\WALKTOP (SETQ X (COPY X)) 'COMPILE NIL \CLVARS \CLDECLS)
             (\CLISPFORM X)))))

(CLISPIFYFNS
  (NLAMBDA FNS
    (* Clispifies each of the functions, and returns the list of them.)
    (for FN in (\NAMESIN FNS) join (ERSETQ (CLISPIFY FN)))))

(\INCASE
  (LAMBDA (WORD)
    (if LCASEFLG then (L-CASE WORD) else (U-CASE WORD))))

(\CLISPFORM
  (LAMBDA (X)
    (* X as one form.)
    (LET ((PHRASE (\PHRASE X)))
      (if (EQ (CAR PHRASE) BINDS.WHOLE) then (CADR PHRASE) else (\PACKED (CDR PHRASE))))))

(\CLISPITEMS
  (LAMBDA (FORMS LEVEL)
    (* FORMS in a row, each without parentheses if its operator binds more tightly than LEVEL.)
    (for X in FORMS join (LET ((PHRASE (\PHRASE X)))
                           (if (\NEGATIVEP PHRASE)
                               then (LIST (\CLISPCALL X))
                             else (\PACKED (\OPERAND PHRASE (if (\BROADP PHRASE) then BINDS.ALL
                                                              else LEVEL))))))))

(\NEGATIVEP
  (LAMBDA (PHRASE)
    (* True if PHRASE begins with a minus sign, which after another operand would subtract.)
    (OR (EQ (\OPERATOROF (CADR PHRASE)) '-)
        (AND (CDDR PHRASE) (NUMBERP (CADR PHRASE)) (MINUSP (CADR PHRASE))))))

(\BROADP
  (LAMBDA (PHRASE)
    (for TOKEN in (CDR PHRASE) thereis (GETPROP (U-CASE (\OPERATOROF TOKEN)) 'BROADSCOPE))))

(\CLISPOPERAND
  (LAMBDA (X)
    (* The items for X between two CLISP words, where any operator needs no parentheses.)
    (if (AND CLREMPARSFLG (LISTP X) (LITATOM (CAR X)) (GETD (CAR X)) (\EVALUATESP (CAR X))
             (NOT (\CLVARP (CAR X)))
             (NOT (GETPROP (CAR X) 'CLISPTYPE)) (CDR X) (ILESSP (LENGTH X) 4)
             (EVERY (CDR X) (FUNCTION \CLVARP))
             (EQ (CAR (\PHRASE X T)) BINDS.WHOLE))
        then (APPEND X)
      else (\PACKED (CDR (\PHRASE X T))))))

(\CLISPBODY
  (LAMBDA (FORMS)
    (if (CDR FORMS) then (\CLISPITEMS FORMS BINDS.BELOW.ASSIGNMENT)
      elseif (EQ (CAR (LISTP (CAR FORMS))) 'IMINUS) then (LIST (\CLISPFORM (CAR FORMS)))
      else (AND FORMS (\CLISPOPERAND (CAR FORMS))))))

(\CLISPLOOPBODY
  (LAMBDA (WORD FORMS)
    (* The operator WORD and its FORMS. A body that is one test and one action gets a when, and joining a
       list of one is collecting.)
    (LET* ((FORM (AND (NULL (CDR FORMS)) (LISTP (CAR FORMS))))
           (CLAUSE (AND (FMEMB WORD '(do join))
                        (SELECTQ (CAR FORM)
                          (AND (AND (EQLENGTH FORM 3) (CDR FORM)))
                          (COND (AND (NULL (CDDR FORM)) (CDR (LISTP (CADR FORM))) (CADR FORM)))
                          NIL))))
      (if (SOME CLAUSE (FUNCTION \COMMENTP)) then (SETQ CLAUSE NIL))
      (if CLAUSE
          then (SETQ FORMS (CDR CLAUSE))
               (SETQ FORM (AND (NULL (CDR FORMS)) (LISTP (CAR FORMS))))
               (if (AND (EQ WORD 'join) (EQ (CAR FORM) 'LIST) (EQLENGTH FORM 2))
                   then (SETQ WORD 'collect)
                        (SETQ FORMS (CDR FORM))))
      `(,(\INCASE WORD)
        ,@(if (AND (NEQ WORD 'when) (FMEMB (CAR FORM) '(AND OR))) then (LIST (\CLISPCALL FORM))
            else (\CLISPBODY FORMS))
        ,@(AND CLAUSE (CONS (\INCASE 'when) (\CLISPOPERAND (CAR CLAUSE))))))))

(\OPERAND
  (LAMBDA (PHRASE LEVEL)
    (if (IGREATERP (CAR PHRASE) LEVEL) then (APPEND (CDR PHRASE)) else (LIST (\PACKED (CDR PHRASE))))))

(\OPTOKEN
  (LAMBDA (OP)
    (LIST (CONS '\OP OP))))

(\PHRASE
  (LAMBDA (X TESTFLG)
    (* AND and OR become infix only with TESTFLG: as a predicate, or the value of an assignment.)
    (OR (AND (LISTP X) (LITATOM (CAR X)) (NOT (\COMMENTP X)) (NULL (CDR (LAST X)))
             (OR (\COLONPHRASE X) (\STOREPHRASE X) (\BRACKETPHRASE X) (\OPERATORPHRASE X TESTFLG)))
        (LIST BINDS.WHOLE (if (LISTP X) then (\CLISPCALL X) else X)))))

(\OPERATORFOR
  (LAMBDA (FN LEFT RIGHT)
    (* The operator that would be translated to FN, given these operands and the declarations.)
    (for OP in (CONS (GETPROP FN 'CLISPINFIX) (CONS '* '(+ - / GT LT)))
       thereis (AND OP (\PRECEDENCE OP) (NOT (FMEMB OP '(GE LE EQUALS)))
                    (EQ (\DECLARED (GETPROP OP 'LISPFN) LEFT RIGHT) FN)))))

(\INFIXPHRASE
  (LAMBDA (OP OPERANDS NEGATED)
    (LET ((LEVEL (\PRECEDENCE OP))
          (TESTFLG (FMEMB OP '(AND OR))))
      (AND LEVEL
           (CONS LEVEL
                 (for X in OPERANDS bind LATER
                    join (PROG1 (NCONC (AND LATER NEGATED (\OPTOKEN '~))
                                       (AND LATER (\OPTOKEN (if (FMEMB OP '(GT LT AND OR)) then (\INCASE OP)
                                                              else OP)))
                                       (\OPERAND (\CLOSEDPHRASE (\PHRASE X TESTFLG) TESTFLG)
                                                 (if LATER then LEVEL else (SUB1 LEVEL))))
                                (SETQ LATER T))))))))

(\CLOSEDPHRASE
  (LAMBDA (PHRASE TESTFLG)
    (* As an operand, an assignment always needs its parentheses, and so does a comparison, except under AND
       or OR.)
    (if (OR (EQ (CAR PHRASE) BINDS.ASSIGNMENT) (AND (NOT TESTFLG) (EQ (CAR PHRASE) BINDS.COMPARISON)))
        then (LIST BINDS.WHOLE (\PACKED (CDR PHRASE))) else PHRASE)))

(\OPERATORPHRASE
  (LAMBDA (X TESTFLG NEGATED)
    (LET* ((FN (CAR X))
           (ARGS (CDR X))
           (ONE (AND ARGS (NULL (CDR ARGS))))
           (TWO (AND (CDR ARGS) (NULL (CDDR ARGS))))
           (OP (AND (CDR ARGS) (\OPERATORFOR FN (CAR ARGS) (CADR ARGS)))))
      (AND (NOT (SOME ARGS (FUNCTION \COMMENTP)))
           (SELECTQ FN
             (ZEROP (AND ONE (\INFIXPHRASE '= (LIST (CAR ARGS) 0) NEGATED)))
             (NULL (AND ONE (OR (AND (NOT NEGATED) (FMEMB (CAR (LISTP (CAR ARGS))) '(MEMB MEMBER EQUAL))
                                     (\OPERATORPHRASE (CAR ARGS) NIL T))
                                (\INFIXPHRASE '= (LIST (CAR ARGS) NIL) NEGATED))))
             ((EQ NEQ) (AND TWO (\INFIXPHRASE '= ARGS (EQ (NOT NEGATED) (EQ FN 'NEQ)))))
             (NOT (AND ONE (\PRECEDENCE '~)
                       (OR (AND (FMEMB (CAR (LISTP (CAR ARGS))) '(EQ NULL ZEROP MEMB MEMBER EQUAL))
                                (\OPERATORPHRASE (CAR ARGS) NIL T))
                           (CONS BINDS.UNARY
                                 (NCONC (\OPTOKEN '~) (\OPERAND (\PHRASE (CAR ARGS) T) BINDS.UNARY))))))
             ((ADD1 SUB1)
              (AND ONE (EQ (\DECLARED 'IPLUS (CAR ARGS)) 'IPLUS)
                   (\INFIXPHRASE (if (EQ FN 'ADD1) then '+ else '-) (LIST (CAR ARGS) 1))))
             ((AND OR) (AND TESTFLG (CDR ARGS) (\INFIXPHRASE FN ARGS)))
             (MEMB (AND TWO (EQ (\DECLARED FN) FN) (\INFIXPHRASE FN ARGS NEGATED)))
             ((SETQ QUOTE) NIL)
             (if (AND ONE (EQ FN (\DECLARED 'IMINUS (CAR ARGS))) (\PRECEDENCE '-) (NOT (NUMBERP (CAR ARGS))))
                 then (CONS BINDS.SUM (NCONC (\OPTOKEN '-) (\OPERAND (\PHRASE (CAR ARGS)) BINDS.UNARY)))
               elseif (AND TWO (EQ OP '+) (EQ FN 'IPLUS) (SMALLP (CADR ARGS)) (MINUSP (CADR ARGS))
                           (\INFIXPHRASE '- (LIST (CAR ARGS) (IMINUS (CADR ARGS)))))
               else (AND OP (NOT (GETPROP OP 'UNARYOP))
                         (OR TWO (AND (OR (EQ OP '+) (EQ OP '*)) (NOT (SOME (CDDR ARGS) (FUNCTION FLOATP)))
                                      (EQ FN (\DECLARED (GETPROP OP 'LISPFN))) (NULL \CLDECLS)))
                         (\INFIXPHRASE OP ARGS NEGATED))))))))

(\SELECTORS
  (LAMBDA (X)
    (* (base . tokens) if X takes parts of the form base in a way that colons can say.)
    (LET ((FN (CAR (LISTP X))) INNER (N 0))
      (if (AND (FMEMB (\CLWORD FN) '(fetch)) (EQ (\CLWORD (FETCHFORM.OF X)) 'of) (EQLENGTH X 4)
               (for NAME inside (CADR X) always (AND (\PLAINNAMEP NAME) (\FIELDPATHP NAME))))
          then (\SELECTED (CAR (FETCHFORM.OPERAND X))
                          (PACK (CDR (for NAME inside (CADR X) join (LIST "." NAME)))))
        elseif (OR (NLISTP X) (NLISTP (CDR X))) then NIL
        elseif (AND (EQ FN (\DECLARED 'LAST)) (NULL (CDDR X))) then (\SELECTED (CADR X) -1 T)
        elseif (AND (EQ FN 'NLEFT) (SMALLP (EXP.ARG2 X)) (IGREATERP (EXP.ARG2 X) 1) (EQLENGTH X 3))
          then (\SELECTED (CADR X) (IMINUS (EXP.ARG2 X)) T)
        elseif (AND (EQ FN 'NTH) (SMALLP (EXP.ARG2 X)) (IGREATERP (EXP.ARG2 X) 1) (EQLENGTH X 3))
          then (\SELECTED (CADR X) (SUB1 (EXP.ARG2 X)) T)
        elseif (AND (\CXRSTEPS FN) (NULL (CDDR X)))
          then (SETQ INNER (OR (\SELECTORS (CADR X)) (LIST (CADR X))))
               (for LETTER in (REVERSE (\CXRSTEPS FN)) bind TAILFLG
                  do (SETQ N (CAR (LAST INNER)))
                     (SETQ TAILFLG (AND (NTH INNER 4) (\OPERATOROF (CAR (NLEFT INNER 3)))
                                        (OR (EQ LETTER 'A) (IGREATERP N 0))))
                     (SETQ INNER (if TAILFLG
                                     then (\ADDSELECTOR (LDIFF INNER (NLEFT INNER 3))
                                                        (if (MINUSP N) then N else (ADD1 N))
                                                        (EQ LETTER 'D))
                                   else (\ADDSELECTOR INNER 1 (EQ LETTER 'D)))))
               INNER))))

(\SELECTED
  (LAMBDA (BASE WHICH TAILFLG)
    (\ADDSELECTOR (OR (\SELECTORS BASE) (LIST BASE)) WHICH TAILFLG)))

(\ADDSELECTOR
  (LAMBDA (SELECTORS WHICH TAILFLG)
    (APPEND SELECTORS (\OPTOKEN ':) (AND TAILFLG (\OPTOKEN ':)) (LIST WHICH))))

(\COLONPHRASE
  (LAMBDA (X)
    (LET* ((SELECTORS (AND CL:FLG (\PRECEDENCE ':) (\SELECTORS X)))
           (BASE (CAR SELECTORS)))
      (AND SELECTORS
           (if (LISTP BASE) then (OR (EQ CL:FLG 'ALL) (AND (NULL (CDDR BASE)) (NLISTP (CADR BASE))))
             else (NOT (\MACRO.CONSTANTP BASE)))
           (CONS BINDS.COLON (CONS (\CLISPFORM BASE) (CDR SELECTORS)))))))

(\STOREPHRASE
  (LAMBDA (X)
    (LET* ((FN (CAR X))
           (PLACE (if (EQ (\CLWORD FN) 'replace)
                      then (AND (EQLENGTH X 6) (\COLONPHRASE `(fetch ,(CADR X) ,(FETCHFORM.OF X)
                                                                     ,(CAR (FETCHFORM.OPERAND X)))))
                    elseif (NOT (EQLENGTH X 3)) then NIL
                    elseif (FMEMB FN '(SETQ SETQQ))
                      then (AND (NOT (\MACRO.CONSTANTP (CADR X))) (LITATOM (CADR X))
                                (LIST BINDS.WHOLE (CADR X)))
                    elseif (EQ FN (\DECLARED 'RPLACA (CADR X))) then (\COLONPHRASE (LIST 'CAR (CADR X)))
                    elseif (EQ FN (\DECLARED 'RPLACD (CADR X))) then (\COLONPHRASE (LIST 'CDR (CADR X)))))
           (VALUE (CAR (LAST X))))
      (AND PLACE (\PRECEDENCE '_)
           `(,BINDS.ASSIGNMENT ,@(CDR PLACE) ,@(\OPTOKEN '_)
                               ,@(\OPERAND (\PHRASE (if (EQ FN 'SETQQ) then (LIST 'QUOTE VALUE) else VALUE) T)
                                           BINDS.BELOW.ASSIGNMENT))))))

(\BRACKETPARTS
  (LAMBDA (X)
    (* What goes between angle brackets to make the list that X makes, as (marks . form) for each part; or
       NIL.)
    (LET ((FN (CAR (LISTP X))) (ARGS (CDR (LISTP X))))
      (AND ARGS (NULL (CDR (LAST ARGS))) (NOT (SOME ARGS (FUNCTION \COMMENTP)))
           (if (EQ FN 'LIST) then (for ARG in ARGS collect (CONS 0 ARG))
             elseif (AND (EQ FN 'CONS) (NULL (CDDR ARGS)))
               then (CONS (CONS 0 (CAR ARGS)) (AND (CADR ARGS) (\LASTPARTS (CADR ARGS))))
             elseif (NULL (CDR ARGS)) then (AND (EQ FN 'APPEND) (LIST (CONS 1 (CAR ARGS))))
             elseif (AND (EQ FN (\DECLARED 'NCONC1)) (NULL (CDDR ARGS)))
               then (LIST (CONS 2 (CAR ARGS)) (CONS 0 (CADR ARGS)))
             elseif (OR (EQ FN 'APPEND) (EQ FN (\DECLARED 'NCONC)))
               then (for REST on ARGS
                       join (if (CDR REST) then (LIST (CONS (if (EQ FN 'APPEND) then 1 else 2) (CAR REST)))
                              elseif (AND (NEQ FN 'APPEND) (EQ (CAR (LISTP (CAR REST))) 'LIST)
                                          (EQLENGTH (CAR REST) 2))
                                then (* Without the mark, this would come back as NCONC1.)
                                     (LIST (CONS 1 (CAR REST)))
                              else (\LASTPARTS (CAR REST)))))))))

(\LASTPARTS
  (LAMBDA (X)
    (OR (AND (LISTP X) (OR (NEQ (CAR X) 'APPEND) (CDDR X)) (\BRACKETPARTS X))
        (LIST (CONS 1 X)))))

(\BRACKETPHRASE
  (LAMBDA (X)
    (LET ((PARTS (AND (GETPROP '< 'CLISPTYPE) (\BRACKETPARTS X))))
      (AND PARTS
           `(,BINDS.BRACKETS ,@(\OPTOKEN '<)
                             ,@(for PART in PARTS
                                  join (NCONC (SELECTQ (CAR PART) (0 NIL) (1 (\OPTOKEN '!)) (\OPTOKEN '!!))
                                              (LET ((PHRASE (\PHRASE (CDR PART))))
                                                (\OPERAND PHRASE (if (\NEGATIVEP PHRASE) then BINDS.ALL
                                                                   else BINDS.ASSIGNMENT)))))
                             ,@(\OPTOKEN '>))))))

(\PLAINNAMEP
  (LAMBDA (X)
    (AND (LITATOM X) (NOT (STRPOSL CLISPCHARRAY X)) (NOT (\OPERATORWORD X)) (NEQ (NTHCHAR X 1) '!))))

(\PACKED
  (LAMBDA (TOKENS)
    (* The items for TOKENS. Runs of names, numbers and one-character operators become atoms.)
    (bind RUN ATOM while TOKENS
       join (SETQ RUN (LIST (pop TOKENS)))
            (while (AND TOKENS (\JOINSP (CAR RUN) (CAR TOKENS)) (NOT (\NEGATEDWORDP TOKENS)))
               do (push RUN (pop TOKENS)))
            (SETQ RUN (for TOKEN in (DREVERSE RUN) collect (OR (\OPERATOROF TOKEN) TOKEN)))
            (if (AND (CDR RUN)
                     (ILESSP (for X in RUN sum (NCHARS X)) 100)
                     (LITATOM (SETQ ATOM (PACK RUN)))
                     (NOT (OR (\CLVARP ATOM) (\CLFUNCTIONP ATOM) (FMEMB ATOM FUNNYATOMLST))))
                then (LIST ATOM)
              else RUN))))

(\NEGATEDWORDP
  (LAMBDA (TOKENS)
    (* True if TOKENS begin with a negated word, as ~MEMB, which stands apart from its left operand.)
    (AND (EQ (\OPERATOROF (CAR TOKENS)) '~) (\OPERATORWORD (\OPERATOROF (CADR TOKENS))))))

(\JOINSP
  (LAMBDA (LEFT RIGHT)
    (LET ((BEFORE (\OPERATOROF LEFT)) (AFTER (\OPERATOROF RIGHT)))
      (if (AND (EQ BEFORE '~) AFTER (NEQ AFTER '<)) then T
        else (AND CLISPIFYPACKFLG
                  (if BEFORE then (FMEMB BEFORE CLISPCHARS) else (OR (NUMBERP LEFT) (\PLAINNAMEP LEFT)))
                  (if AFTER then (FMEMB AFTER CLISPCHARS) else (OR (NUMBERP RIGHT) (\PLAINNAMEP RIGHT)))
                  (if (AND BEFORE (NEQ BEFORE '>)) then (NOT (AND (EQ BEFORE '_) (EQ AFTER '<)))
                    else (AND AFTER (NEQ AFTER '<))))))))

(\CLISPCALL
  (LAMBDA (X)
    (* X with its parts in CLISP, and a COND or a mapping function as a statement.)
    (LET ((FN (CAR X)))
      (if (OR (\COMMENTP X) (CDR (LAST X)) (NULL (CDR X))) then X
        elseif (LISTP FN) then (CONS (\CLISPFORM FN) (\CLISPITEMS (CDR X) BINDS.ASSIGNMENT))
        elseif (\TRANSLATORFOR FN) then (\CLISPSTATEMENT X)
        elseif (\CLISPLOOP X)
        else (SELECTQ FN
               ((QUOTE GO DECLARE) X)
               (COND (\CLISPIF X))
               (FUNCTION (if (LISTP (CADR X)) then `(FUNCTION ,(\CLISPFORM (CADR X)) ,@(CDDR X)) else X))
               ((LAMBDA NLAMBDA)
                (LET ((\CLVARS (\WITHVARIABLES (CADR X)))
                      (\CLDECLS (APPEND \CLDECLS (\DECLARATIONSOF X))))
                  `(,FN ,(CADR X) ,@(\CLISPSEQUENCE (CDDR X)))))
               (PROG (LET ((BINDINGS (for BINDING in (CADR X)
                                        collect (if (LISTP BINDING)
                                                    then (CONS (CAR BINDING)
                                                               (MAPCAR (CDR BINDING) (FUNCTION \CLISPFORM)))
                                                  else BINDING)))
                           (\CLVARS (\WITHVARIABLES (CADR X))))
                       `(PROG ,BINDINGS ,@(MAPCAR (CDDR X) (FUNCTION \CLISPFORM)))))
               (SELECTQ `(SELECTQ ,@(\CLISPSEQUENCE (LIST (CADR X)))
                           ,@(for REST on (CDDR X)
                                join (if (OR (NULL (CDR REST)) (NLISTP (CAR REST)))
                                         then (\CLISPSEQUENCE (LIST (CAR REST)))
                                       elseif (\COMMENTP (CAR REST)) then (LIST (CAR REST))
                                       else (LIST (CONS (CAAR REST) (\CLISPSEQUENCE (CDAR REST))))))))
               (SETQ `(SETQ ,(CADR X) ,@(\CLISPSEQUENCE (CDDR X))))
               ((AND OR PROGN PROG1 RETURN NLSETQ ERSETQ RESETLST) (CONS FN (\CLISPSEQUENCE (CDR X))))
               (if (AND (\CLFUNCTIONP FN) (\EVALUATESP FN)) then (CONS FN (\CLISPARGUMENTS (CDR X)))
                 elseif (AND CLISPIFYUSERFN (APPLY* 'CLISPIFYUSERFN X))
                 else X))))))

(\CLISPARGUMENTS
  (LAMBDA (FORMS)
    (for X in FORMS
       join (if (EQ (CAR (LISTP X)) 'SETQ) then (LIST (\CLISPCALL X))
              else (\CLISPITEMS (LIST X) BINDS.BELOW.COMPARISON)))))

(\CLISPSEQUENCE
  (LAMBDA (FORMS)
    (* The interpreter would evaluate a leading operand before it met the operator, so only a phrase that
       begins inside an atom goes without parentheses.)
    (for X in FORMS
       join (LET ((ITEMS (\CLISPITEMS (LIST X) BINDS.BELOW.COMPARISON)))
              (if (AND (CDR ITEMS) (OR (LISTP (CAR ITEMS)) (\KNOWNOPERANDP (CAR ITEMS)))) then (LIST ITEMS)
                else ITEMS)))))

(\CLISPIF
  (LAMBDA (X)
    (if (AND (\CLWORD 'if) (NOT (GETD (\INCASE 'if))) (EVERY (CDR X) (FUNCTION LISTP))
             (NOT (SOME (CDR X) (FUNCTION \COMMENTP))))
        then (for REST on (CDR X) bind CLAUSE
                join (SETQ CLAUSE (CAR REST))
                     (if (AND (EQ (CAR CLAUSE) T) (NULL (CDR REST)) (NEQ REST (CDR X)))
                         then (CONS (\INCASE 'else) (\CLISPBODY (CDR CLAUSE)))
                       else `(,(\INCASE (if (EQ REST (CDR X)) then 'if else 'elseif))
                              ,@(\CLISPOPERAND (CAR CLAUSE))
                              ,@(AND (CDR CLAUSE) (CONS (\INCASE 'then) (\CLISPBODY (CDR CLAUSE)))))))
      else X)))

(\CLISPLOOP
  (LAMBDA (X)
    (* A call of a mapping function as an iterative statement, or NIL.)
    (LET* ((WORDS (CDR (FASSOC (CAR X) '((MAPC in do) (MAP on do) (MAPCAR in collect) (MAPLIST on collect)
                                         (MAPCONC in join) (MAPCON on join) (SUBSET in when)))))
           (BY (AND (EQLENGTH X 4) (EQ (CAR (LISTP (EXP.ARG3 X))) 'FUNCTION) (LITATOM (CADR (EXP.ARG3 X)))
                    (LIST (\INCASE 'by) (CADR (EXP.ARG3 X)))))
           (FN (AND WORDS (OR BY (EQLENGTH X 3)) (EQ (CAR (LISTP (EXP.ARG2 X))) 'FUNCTION)
                    (NULL (CDDR (EXP.ARG2 X)))
                    (CADR (EXP.ARG2 X))))
           (VAR (if (NLISTP FN) then (AND FN (GETD FN) (NOT (\CLVARP FN)) 'X)
                  else (AND (EQ (CAR FN) 'LAMBDA) (LISTP (CADR FN)) (NULL (CDR (EXPR.PARAMETERS FN)))
                            (CDDR FN)
                            (NOT (\MENTIONS '(RETURN GO DECLARE) FN))
                            (OR (NEQ (CAR X) 'SUBSET) (NULL (CDR (EXPR.BODY FN))))
                            (CAR (EXPR.PARAMETERS FN))))))
      (AND VAR (NOT (\CLWORD VAR)) (\CLWORD 'for) (NOT (GETD (\INCASE 'for)))
           `(,(\INCASE 'for) ,VAR ,(\INCASE (CAR WORDS)) ,@(\CLISPOPERAND (CADR X)) ,@BY
             ,@(LET ((\CLVARS (CONS VAR \CLVARS)))
                 (if (LISTP FN) then (\CLISPLOOPBODY (CADR WORDS) (CDDR FN))
                   else (LIST (\INCASE (CADR WORDS)) FN)))
             ,@(AND (EQ (CAR X) 'SUBSET) (LIST (\INCASE 'collect) VAR)))))))

(\CLISPSTATEMENT
  (LAMBDA (X)
    (* X is CLISP already, and dwimified. Each of its operands that is a form is put into CLISP.)
    (LET ((\CLVARS (APPEND (\CHAINVARIABLES (LIST X)) \CLVARS)))
      (SELECTQ (CAR (GETPROP (CAR X) 'CLISPWORD))
        ((FORWORD IFWORD)
         (bind END while X
            join (SETQ END (for REST on (CDR X) thereis (\CLWORD (CAR REST))))
                 (PROG1 (if (FMEMB (\LOOPWORD (CAR X)) '(for as bind old declare)) then (APPEND (LDIFF X END))
                          else (CONS (CAR X) (\CLISPBODY (LDIFF (CDR X) END))))
                        (SETQ X END))))
        (CHANGETRAN (CONS (CAR X) (\CLISPITEMS (CDR X) BINDS.ASSIGNMENT)))
        (RECORDTRAN `(,(CAR X) ,(CADR X) ,@(\CLISPITEMS (CDDR X) BINDS.ASSIGNMENT)))
        X))))
)

(SETQ CL:FLG T)
(SETQ CLREMPARSFLG NIL)
(SETQ CLISPIFYPACKFLG T)
(SETQ FUNNYATOMLST NIL)
(SETQ CLISPIFYUSERFN NIL)
