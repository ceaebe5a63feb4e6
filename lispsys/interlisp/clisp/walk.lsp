(* The walk over a program that finds its CLISP and its mistakes, for DWIMIFY, the compiler and the
   interpreter. It changes the program in place. With \CLSHALLOW it parses the one form and does not go into
   its parts.)

(GLOBALVARS CLISPRETRANFLG CLISPIFTRANFLG CLISPFLG CLISPCHARRAY DWIMIFYCOMPFLG DWIMEQUIVLST DWIMUSERFORMS
            NLAMA NLAML LAMBDASPLST \COMPILINGCLISP CLISPHELPFLG \BATCH DWIMINMACROSFLG
            DWIMCHECK#ARGSFLG DWIMCHECKPROGLABELSFLG DWIMESSGAG CLISPIFWORDSPLST)
(SPECVARS \CLMODE \CLFN \CLVARS \CLNOTICED \CLDECLS \CLFAULT \CLFAILED \CLSHALLOW \CLREWRITTEN \CLROOT
          \CLITEMS \CLCATCHING DWIMUSERFN)

(* The definition of a SUBR begins with its number of arguments, plus flags if it is no spread LAMBDA.)
(\CONSTANTS (SUBR.FIRSTFLAG 16))

(DEFINEQ

(\WALKED
  (LAMBDA (FORM)
    (COND ((LISTP FORM) (\WALKFORM FORM)))
    FORM))

(\WALKEDALL
  (LAMBDA (FORMS PARENT)
    (* Walks each of FORMS, which are parsed already.)
    (PROG ((REST FORMS))
      NEXT (COND ((OR (NLISTP REST) \CLSHALLOW) (RETURN FORMS))
                 ((LISTP (CAR REST)) (\WALKFORM (CAR REST)))
                 ((AND (LITATOM (CAR REST)) (NOT (FMEMB (CAR REST) \CLVARS)) (NOT (\CLVARP (CAR REST))))
                  (COND ((NOT (\FIXVARIABLE REST (OR PARENT FORMS)))
                         (SETQ \CLNOTICED (CONS (CAR REST) \CLNOTICED)))
                        ((LISTP (CAR REST)) (\WALKFORM (CAR REST))))))
           (SETQ REST (CDR REST))
           (GO NEXT))))

(\WALKBODY
  (LAMBDA (FORMS PARENT)
    (* Parses the list FORMS in place, and walks it.)
    (COND ((LISTP FORMS)
           (OR (\PLAINITEMSP FORMS) (\CLTRY (FUNCTION \PARSEBODY) FORMS))
           (\WALKEDALL FORMS PARENT)))))

(\PLAINITEMSP
  (LAMBDA (ITEMS)
    (* True of the usual list, in which no atom can be or hold an operator.)
    (PROG (X)
      NEXT (COND ((NLISTP ITEMS) (RETURN T))
                 ((AND (LITATOM (SETQ X (CAR ITEMS))) X (NEQ X T) (NOT (FMEMB X \CLVARS))) (RETURN NIL)))
           (SETQ ITEMS (CDR ITEMS))
           (GO NEXT))))

(\PARSEBODY
  (LAMBDA (FORMS)
    (LET ((TOKENS (\CLSCAN FORMS)))
      (AND TOKENS (\REWRITE FORMS (\CLPARSE FORMS TOKENS))))))

(\CLFORMS
  (LAMBDA (ITEMS ARGSFLG)
    (* The walked forms that ITEMS, the operand of a CLISP word, spell. Unless ARGSFLG, the first may be a
       function or a CLISP word whose parentheses were left out.)
    (\WALKEDALL
      (COND ((NLISTP ITEMS) NIL)
            ((AND (NULL (CDR ITEMS)) (\PLAINITEMSP ITEMS)) (LIST (CAR ITEMS)))
            ((AND (NOT ARGSFLG) (CDR ITEMS) (\TRANSLATORFOR (CAR ITEMS)) (NOT (\CLVARP (CAR ITEMS)))
                  (NOT (\INFIXSTARTP (CADR ITEMS))))
             (LIST (APPEND ITEMS)))
            (T (\CLPARSE ITEMS (OR (\CLSCAN ITEMS) ITEMS) (AND (NOT ARGSFLG) 'FIRST)))))))

(\CLOPERAND
  (LAMBDA (ITEMS)
    (* As \CLFORMS. In what was just typed, parentheses that are supplied for a function are announced.)
    (AND (LISTP ITEMS) (CDR ITEMS) (EQ \CLMODE 'RUN) (NOT (OR \CLFN \BATCH \LOADING))
         (LITATOM (CAR ITEMS)) (GETD (CAR ITEMS)) (NOT (\CLVARP (CAR ITEMS)))
         (NOT (\INFIXSTARTP (CADR ITEMS)))
         (PROGN (\DWIMPRINT "=... ")
                (\DWIMPRINT (\OUTLINE ITEMS 2))
                (\DWIMPRINT ")" T)))
    (\CLFORMS ITEMS)))

(\OUTLINE
  (LAMBDA (X DEPTH)
    (COND ((NLISTP X) X)
          ((ZEROP DEPTH) '&)
          (T (NCONC (MAPCAR (LDIFF X (LISTP (NTH X 5)))
                            (FUNCTION (LAMBDA (PART) (\OUTLINE PART (SUB1 DEPTH)))))
                    (AND (NTH X 5) (LIST '--)))))))

(\CLFORM
  (LAMBDA (ITEMS PARENT)
    (* The one form that ITEMS spell, apart from comments.)
    (LET ((FORMS (\CLFORMS (\CODEOF ITEMS))))
      (COND ((NULL FORMS) (\CLFAIL "missing operand" NIL PARENT))
            ((CDR FORMS) (\CLFAIL "missing operator" ITEMS PARENT))
            (T (CAR FORMS))))))

(\TRANSLATORFOR
  (LAMBDA (WORD)
    (* The function that translates forms which begin with WORD.)
    (LET ((CLASS (AND (LITATOM WORD) (NOT (GETD WORD)) (CAR (LISTP (GETPROP WORD 'CLISPWORD))))))
      (SELECTQ CLASS
        (FORWORD '\FORTRAN)
        (IFWORD (AND (EQ (\CLWORD WORD) 'if) '\IFTRAN))
        (AND (GETD CLASS) CLASS)))))

(\WALKFORM
  (LAMBDA (FORM)
    (* True if FORM is now something that the interpreter can evaluate.)
    (LET ((HEAD (CAR FORM)))
      (COND
        ((OR (EQ HEAD '*) (EQ HEAD 'QUOTE)) T)
        ((AND (LITATOM HEAD) (FGETD HEAD)
              (OR (NLISTP (CDR FORM)) (NOT (LITATOM (CADR FORM))) (FMEMB (CADR FORM) \CLVARS)))
         (\WALKCALL FORM)
         T)
        ((AND (\TRANSLATION FORM) (NOT (\CLFUNCTIONP HEAD))
              (NOT (AND CLISPRETRANFLG (EQ \CLMODE 'DWIMIFY) (\TRANSLATORFOR HEAD))))
         T)
        ((AND (LISTP (CDR FORM)) (\INFIXSTARTP (CADR FORM)) (\CLVARP HEAD) (\WALKINFIX FORM)))
        ((OR (\CLFUNCTIONP HEAD) (EQ HEAD 'ASSEMBLE)) (\WALKCALL FORM) T)
        ((\TRANSLATORFOR HEAD) (\TRANSLATE (\TRANSLATORFOR HEAD) FORM))
        ((FMEMB HEAD '(LAMBDA NLAMBDA OPENLAMBDA)) (\WALKLAMBDA FORM) T)
        ((AND (LISTP HEAD) (OR (FMEMB (CAR HEAD) LAMBDASPLST) (EQ (CAR HEAD) 'OPENLAMBDA)))
         (AND (OR \CLSHALLOW (\WALKFORM HEAD))
              (PROGN (OR (EQ (CAR HEAD) 'NLAMBDA) (\WALKARGUMENTS FORM)) T)))
        ((EQ HEAD 'F/L)
         (\REWRITE FORM (LIST 'FUNCTION (CONS 'LAMBDA (COND ((\VARIABLELISTP (CDR FORM)) (CDR FORM))
                                                            (T (CONS (LIST 'X) (CDR FORM)))))))
         (\WALKFORM FORM))
        ((OR (\FIXCASE FORM) (\FIXCASE (LISTP HEAD) T)) (\WALKFORM FORM))
        ((\WALKINFIX FORM))
        ((\FIXFUNCTION FORM) (\WALKFORM FORM))
        (T (\WALKUNKNOWN FORM) NIL)))))

(\VARIABLELISTP
  (LAMBDA (FORMS)
    (AND (CDR FORMS)
         (OR (NULL (CAR FORMS))
             (AND (LISTP (CAR FORMS))
                  (NOT (\CLFUNCTIONP (CAAR FORMS)))
                  (EVERY (CAR FORMS) (FUNCTION LITATOM)))))))

(\WALKUNKNOWN
  (LAMBDA (FORM)
    (* A function that is not defined yet is taken to evaluate its arguments.)
    (COND ((OR (EQ FORM \CLFAULT) (FMEMB FORM \CLFAILED) (NOT (LITATOM (CAR FORM)))
               (FMEMB (CAR FORM) NLAMA) (FMEMB (CAR FORM) NLAML)))
          (T (\WALKARGUMENTS FORM)))))

(\TRANSLATE
  (LAMBDA (TRANSLATOR FORM)
    (LET ((\CLMODE (COND ((EQ \CLMODE 'WORDS) 'COMPILE) (T \CLMODE)))
          (\CLSHALLOW NIL))
      (COND ((OR (EQ (NTHCHAR TRANSLATOR 1) '\) (FMEMB TRANSLATOR '(RECORDTRAN CHANGETRAN)))
             (\CLTRY TRANSLATOR FORM))
            (T (\FORUSER `(\CLTRY ',TRANSLATOR ',FORM) FORM NIL FORM))))))

(\FORUSER
  (LAMBDA (FORM X TAIL PARENT ARGS APPLYFLG)
    (* Evaluates FORM with the variables bound in which a user's translator or correction finds the fault X.)
    (\PROGV '\FORUSER
            '(FAULTX FAULTARGS FAULTAPPLYFLG TAIL PARENT TYPE-IN? FAULTFN DWIMIFYFLG EXPR CLISPCHANGE)
            (LIST X ARGS APPLYFLG TAIL PARENT (NULL \CLFN) (OR \CLFN 'TYPE-IN) (NEQ \CLMODE 'RUN) \CLROOT NIL)
            (LIST FORM))))

(\FIXCASE
  (LAMBDA (FORM LAMBDAFLG)
    (* Raises the case of FORM's first word, if that makes it a function.)
    (LET ((WORD (AND (LITATOM (CAR FORM)) (U-CASE (CAR FORM)))))
      (AND (NEQ WORD (CAR FORM))
           WORD
           (OR (FMEMB WORD LAMBDASPLST)
               (AND (NOT LAMBDAFLG) (OR (\CLFUNCTIONP WORD) (\TRANSLATORFOR WORD) (EQ WORD 'F/L))))
           (\TAKEUPPERCASE (CAR FORM))
           (\DWIMRPLACA FORM WORD)))))

(\FIXVARIABLE
  (LAMBDA (TAIL PARENT)
    (* Tries to make sense of the CAR of TAIL, an unbound atom.)
    (LET ((WORD (U-CASE (CAR TAIL))))
      (COND ((AND (NEQ WORD (CAR TAIL)) (\CLVARP WORD) (\TAKEUPPERCASE (CAR TAIL)))
             (\DWIMRPLACA TAIL WORD))
            ((OR DWIMUSERFORMS DWIMUSERFN (\CORRECTINGP)) (\CORRECTVARIABLE TAIL PARENT))))))

(\FIXFUNCTION
  (LAMBDA (FORM)
    (AND (OR DWIMUSERFORMS DWIMUSERFN (\CORRECTINGP))
         (NOT (MEMBER (LIST (CAR FORM)) \CLNOTICED))
         (\CORRECTFUNCTION FORM))))

(\WALKINFIX
  (LAMBDA (FORM)
    (* True if FORM, whose head is no function, was one infix expression. It is now that expression's form.)
    (LET ((\CLMODE (COND ((EQ \CLMODE 'WORDS) 'COMPILE) (T \CLMODE)))
          (HEAD (CAR FORM)))
      (AND (OR (NOT (LITATOM HEAD))
               (AND (STRPOSL CLISPCHARRAY HEAD) (OR (EQ HEAD '-) (NOT (\INFIXSTARTP HEAD))))
               (AND (LISTP (CDR FORM)) (\INFIXSTARTP (CADR FORM))))
           (\CLTRY (FUNCTION \PARSEWHOLE) FORM)
           (NEQ (CAR FORM) HEAD)
           (OR \CLSHALLOW (\WALKFORM FORM) T)))))

(\PARSEWHOLE
  (LAMBDA (FORM)
    (LET* ((TOKENS (\CLSCAN FORM))
           (FORMS (AND TOKENS (OR (NEQ (CAR TOKENS) (CAR FORM)) (\OPERATOROF (CADR TOKENS)))
                       (\CLPARSE FORM TOKENS 'FIRST))))
      (COND ((NULL FORMS))
            ((CDR FORMS) (LET ((\CLITEMS FORM)) (\CLSYNTAXERROR "missing operator")))
            (T (\BECOME FORM (CAR FORMS)))))))

(\BECOME
  (LAMBDA (FORM NEW)
    (\REWRITE FORM (COND ((LISTP NEW) NEW) (T (LIST 'PROGN NEW))))))

(\WALKARGUMENTS
  (LAMBDA (FORM)
    (LET ((HEAD (CAR FORM)))
      (OR (\PLAINITEMSP (CDR FORM)) (\CLTRY (FUNCTION \PARSECALL) FORM))
      (COND ((EQ (CAR FORM) HEAD) (\WALKEDALL (CDR FORM) FORM))
            ((NOT \CLSHALLOW) (\WALKFORM FORM))))))

(\PARSECALL
  (LAMBDA (FORM)
    (* (FOO X GT Y) compares (FOO X) with Y, but (AND X GT Y Z) can only be about X.)
    (LET ((TOKENS (\CLSCAN (CDR FORM))))
      (AND TOKENS
           (LET ((FORMS (\CLPARSE FORM (CONS (CAR FORM) TOKENS) 'CALL)))
             (\BECOME FORM (COND ((CDR FORMS) (CONS (CAR FORM) (\CLPARSE FORM TOKENS)))
                                 (T (CAR FORMS)))))))))

(\WALKCALL
  (LAMBDA (FORM)
    (LET ((FN (OR (CDR (FASSOC (CAR FORM) DWIMEQUIVLST)) (CAR FORM))))
      (AND (LISTP (CDR FORM))
           (SELECTQ FN
             ((QUOTE GO CLISP: ASSEMBLE) NIL)
             (SETQQ (OR (\CLVARP (CADR FORM)) (\NOTICEASSIGNED (CDR FORM))))
             (DECLARE (MAPC (CDR FORM)
                            (FUNCTION (LAMBDA (X)
                                        (SETQ \CLNOTICED (APPEND (LISTP (CDR (LISTP X))) \CLNOTICED))))))
             (COND (MAPC (CDR FORM) (FUNCTION (LAMBDA (CLAUSE) (\WALKBODY CLAUSE FORM)))))
             ((SELECTQ SELECTC SELCHARQ) (\WALKSELECTQ FORM))
             ((PROG RESETVARS PROG* LET LET*) (\WALKPROG FORM (NOT (FMEMB FN '(LET LET*)))))
             (FUNCTION (OR \CLSHALLOW (\WALKFUNCTION (CDR FORM))))
             ((SETQ SETN SAVESETQ RESETVAR)
              (OR (\CLVARP (CADR FORM)) (\NOTICEASSIGNED (CDR FORM)))
              (\WALKBODY (CDDR FORM) FORM))
             (BQUOTE (\WALKUNQUOTED (\BQUOTE.MARKED (CADR FORM))))
             ((ARG SETARG) (\WALKBODY (CDDR FORM) FORM))
             ((PRINTOUT printout)
              (LET ((\CLVARS (APPEND (SUBSET FORM (FUNCTION \PRINTOUTCOMMANDP)) \CLVARS))
                    (\CLMODE (COND ((EQ \CLMODE 'WORDS) 'COMPILE) (T \CLMODE))))
                (\WALKBODY (CDR FORM) FORM)))
             ((AND OR PROGN PROG1 PROG2 RETURN NLSETQ ERSETQ UNDONLSETQ RESETLST RESETFORM RESETSAVE
                   RPTQ FRPTQ CONSTANT GENERATOR)
              (\WALKARGUMENTS FORM))
             (LET ((COUNT (\SPREADCOUNT FN)))
               (COND ((OR COUNT (\EVALUATESP FN))
                      (\WALKARGUMENTS FORM)
                      (AND COUNT (EQ \CLMODE 'DWIMIFY) (EQ (CAR FORM) FN)
                           (IGREATERP (LENGTH FORM) (ADD1 COUNT))
                           (\CHECKARGUMENTS FORM COUNT))))))))))

(\SPREADCOUNT
  (LAMBDA (FN)
    (* The number of arguments of FN, if it is a function that evaluates and spreads them.)
    (LET ((DEF (FGETD FN)))
      (COND ((OR (NULL DEF) (GETPROP FN 'INFO) (FMEMB FN NLAMA) (FMEMB FN NLAML)) NIL)
            ((SMALLP (CAR (LISTP DEF))) (AND (ILESSP (CAR DEF) SUBR.FIRSTFLAG) (CAR DEF)))
            ((EQ (\ARGTYPE DEF) 0)
             (* Not NARGS: a package may redefine that in CLISP which is yet to be translated.)
             (COND ((NLISTP DEF) (\CODEREF DEF 1))
                   ((EQ (EXPR.KIND DEF) 'LAMBDA) (LENGTH (EXPR.PARAMETERS DEF)))))))))

(\CHECKARGUMENTS
  (LAMBDA (FORM COUNT)
    (* Warns of a call with more than COUNT arguments.)
    (COND ((AND DWIMCHECK#ARGSFLG (NOT DWIMESSGAG) (IGREATERP (LENGTH (\CODEOF (CDR FORM))) COUNT))
           (\PRINTWHERE)
           (\DWIMPRINT "(possible) parentheses error in" T)
           (\DWIMPRINT (\ABBREVIATED FORM 4) T)
           (\DWIMPRINT (CONCAT "too many arguments (more than " COUNT ")") T)))))

(\WALKUNQUOTED
  (LAMBDA (TEMPLATE)
    (MAP TEMPLATE
      (FUNCTION (LAMBDA (REST)
        (COND ((AND (LISTP (CAR REST)) (FMEMB (CAAR REST) '(\, \,@ \,.))) (\WALKEDALL (CDAR REST)))
              (T (\WALKUNQUOTED (CAR REST)))))))))

(\PRINTOUTCOMMANDP
  (LAMBDA (X)
    (AND (LITATOM X) (FMEMB (NTHCHAR X 1) '(%. %, #)))))

(\NOTICEASSIGNED
  (LAMBDA (TAIL)
    (* A SETQ of a name in lower case sets the variable that the same name would be taken for when read.)
    (COND ((NOT (LITATOM (CAR TAIL))))
          ((AND (FMEMB (U-CASE (CAR TAIL)) \CLVARS) (\TAKEUPPERCASE (CAR TAIL)))
           (\DWIMRPLACA TAIL (U-CASE (CAR TAIL))))
          ((NOT \CLSHALLOW) (SETQ \CLNOTICED (CONS (CAR TAIL) \CLNOTICED))))))

(\EVALUATESP
  (LAMBDA (FN)
    (* True if a call of FN evaluates all its arguments. Nothing is assumed of a macro that computes its
       expansion.)
    (LET ((INFO (GETPROP FN 'INFO)) MACRO)
      (COND ((AND INFO (EQMEMB 'EVAL INFO)) T)
            ((OR (AND INFO (EQMEMB 'NOEVAL INFO)) (FMEMB FN NLAMA) (FMEMB FN NLAML)) NIL)
            ((FGETD FN) (SELECTQ (\ARGTYPE FN) ((1 3) NIL) T))
            ((SETQ MACRO (\MACROOF FN))
             (AND DWIMINMACROSFLG (OR (NOT (LITATOM (CAR MACRO))) (FMEMB (CAR MACRO) '(NIL LAMBDA OPENLAMBDA
                                                                                       =)))))
            ((GETPROP FN '\MACRO) NIL)
            (T (NEQ (CAR (LISTP (GETPROP FN 'EXPR))) 'NLAMBDA))))))

(\WALKFUNCTION
  (LAMBDA (TAIL)
    (COND ((LISTP (CAR TAIL)) (\WALKFORM (CAR TAIL)))
          ((NOT (\CLFUNCTIONP (CAR TAIL))) (OR (\FIXCASE TAIL) (\FIXFUNCTION TAIL))))))

(\WALKLAMBDA
  (LAMBDA (FORM)
    (AND (LISTP (CDR FORM))
         (LET ((\CLVARS (\WITHVARIABLES (CADR FORM)))
               (\CLDECLS (APPEND \CLDECLS (\DECLARATIONSOF FORM))))
           (MAPC (CDDR FORM)
                 (FUNCTION (LAMBDA (X)
                   (COND ((EQ (CAR (LISTP X)) 'CLISP:)
                          (\DWIMRPLNODE X '* (CONS 'DECLARATIONS: (CDR X))))))))
           (\WALKBODY (CDDR FORM) FORM)))))

(\WITHVARIABLES
  (LAMBDA (BINDINGS)
    (NCONC (\BOUNDNAMES BINDINGS) \CLVARS)))

(\WALKPROG
  (LAMBDA (FORM LABELSFLG)
    (LET ((\CLVARS \CLVARS))
      (MAPC (CADR FORM)
            (FUNCTION (LAMBDA (BINDING)
                        (COND ((AND (LISTP BINDING) (\SPLITARROW BINDING) (\INFIXENABLED)
                                    (OR (NULL (CDR BINDING)) (CDDR BINDING)
                                        (\INFIXSTARTP (CADR BINDING))
                                        (EQ (NTHCHAR (CAR BINDING) -1) '_)))
                               (\REWRITE BINDING (\SPLITARROW BINDING))))
                        (AND (LISTP BINDING) (\WALKBODY (CDR BINDING) FORM))
                        (SETQ \CLVARS (\WITHVARIABLES (LIST BINDING))))))
      (COND ((NOT LABELSFLG) (\WALKBODY (CDDR FORM) FORM))
            ((NOT \CLSHALLOW) (MAPC (CDDR FORM) (FUNCTION \WALKSTATEMENT)))))))

(\WALKSTATEMENT
  (LAMBDA (X)
    (* An atom in a PROG is a label, even if it was meant for an assignment.)
    (COND ((LISTP X) (\WALKFORM X))
          ((AND (EQ \CLMODE 'DWIMIFY) DWIMCHECKPROGLABELSFLG (NOT DWIMESSGAG) (LITATOM X)
                (STRPOSL CLISPCHARRAY X))
           (\PRINTWHERE)
           (\DWIMPRINT (CONCAT "suspicious prog label: " X) T)))))

(\WALKSELECTQ
  (LAMBDA (FORM)
    (* Both the selector and the default may be spread over several items.)
    (LET ((END (COND ((\INFIXENABLED) (\OPERANDEND (CDR FORM))) (T (CDDR FORM)))))
      (LET ((SELECTOR (LDIFF (CDR FORM) END)))
        (\WALKBODY SELECTOR FORM)
        (OR (AND (EQ END (CDDR FORM)) (EQ (CAR SELECTOR) (CADR FORM)))
            (\REWRITE (CDR FORM) (NCONC SELECTOR END))))
      (SETQ END (CDDR FORM))
      (PROG NIL
       NEXT (COND ((AND (LISTP END) (LISTP (CAR END)) (LISTP (CDR END)) (NOT (\INFIXSTARTP (CADR END))))
                   (OR (\COMMENTP (CAR END)) (\WALKBODY (CDAR END) FORM))
                   (SETQ END (CDR END))
                   (GO NEXT))))
      (\WALKBODY END FORM))))

(\WALKTOP
  (LAMBDA (\CLROOT \CLMODE \CLFN \CLVARS \CLDECLS \CLNOTICED)
    (* Walks the form or definition \CLROOT, in a fresh context. Returns the names that it noticed.)
    (LET (\CLFAULT \CLFAILED \CLSHALLOW \CLREWRITTEN \CLCATCHING)
      (\WALKFORM \CLROOT)
      (AND \COMPILINGCLISP (FMEMB \CLMODE '(COMPILE WORDS)) (NCONC \COMPILINGCLISP \CLFAILED))
      \CLNOTICED)))

(\IFTRAN
  (LAMBDA (FORM)
    (* Translates an IF statement. It becomes a COND, unless CLISPIFTRANFLG asks that it be kept.)
    (PROG ((REST FORM) (PREVIOUS 'then) CLAUSES SOURCE WORD END FORMS)
           (\RESPELLWORDS (CDR FORM) CLISPIFWORDSPLST)
      NEXT (SETQ WORD (\CLWORD (CAR REST)))
           (SETQ SOURCE (CONS (CAR REST) SOURCE))
           (COND ((AND (EQ WORD 'else) (EQ (\CLWORD (CADR REST)) 'if))
                  (SETQ WORD 'elseif)
                  (SETQ REST (CDR REST))
                  (SETQ SOURCE (CONS (CAR REST) SOURCE))))
           (SETQ END (SOME (CDR REST) (FUNCTION (LAMBDA (X) (\CLWORD X 'IFWORD)))))
           (COND ((COND ((EQ WORD 'then) (FMEMB PREVIOUS '(then else)))
                        (T (OR (EQ PREVIOUS 'else) (AND (EQ WORD 'if) CLAUSES))))
                  (\CLFAIL "bad if statement" REST FORM)))
           (SETQ FORMS (LDIFF (CDR REST) END))
           (SETQ FORMS (COND ((FMEMB WORD '(then else)) (\CLOPERAND FORMS))
                             (T (NCONC1 (SUBSET FORMS (FUNCTION \COMMENTP)) (\CLFORM FORMS FORM)))))
           (SETQ SOURCE (NCONC (REVERSE FORMS) SOURCE))
           (SELECTQ WORD
             (then (NCONC (CAR CLAUSES) FORMS))
             (else (SETQ CLAUSES (CONS (CONS T FORMS) CLAUSES)))
             (SETQ CLAUSES (CONS (LIST (MKPROGN FORMS)) CLAUSES)))
           (SETQ PREVIOUS WORD)
           (COND ((SETQ REST END) (GO NEXT)))
           (SETQ CLAUSES (CONS 'COND (DREVERSE CLAUSES)))
           (COND ((\LOCALSETTING 'CLISPIFTRANFLG) (CLISPTRAN (\REWRITE FORM (DREVERSE SOURCE)) CLAUSES))
                 (T (\REWRITE FORM CLAUSES))))))

(\RESPELLWORDS
  (LAMBDA (ITEMS WORDS)
    (* Corrects those of ITEMS that mean nothing as they stand but misspell one of WORDS.)
    (MAP ITEMS
      (FUNCTION (LAMBDA (REST)
        (LET ((X (CAR REST)))
          (AND (LITATOM X)
               (NOT (OR (\CLWORD X) (\CLVARP X) (\CLVARP (U-CASE X)) (\CLFUNCTIONP X) (\OPERATORWORD X)
                        (STRPOSL CLISPCHARRAY X)))
               (SETQ X (\RESPELL X WORDS))
               (\DWIMRPLACA REST (COND ((U-CASEP (CAR REST)) X) (T (L-CASE X)))))))))))

(\PREFIXTRAN
  (LAMBDA (FORM)
    (* (CLISP . expression) keeps its source, and is translated even when CLISPFLG is NIL.)
    (LET ((FLG CLISPFLG))
      (SETQ CLISPFLG T)
      (LET ((TOKENS (\CLSCAN (COPY (CDR FORM)))))
        (SETQ CLISPFLG FLG)
        (CLISPTRAN FORM (MKPROGN (\WALKEDALL (\CLPARSE FORM (OR TOKENS (CDR FORM)) 'FIRST))))))))

(\TREATASCLISP
  (LAMBDA (REST UNKNOWN TOKENS)
    (* Decides whether the CAR of REST, which splits into TOKENS, is CLISP although the operands UNKNOWN are
       unbound. Many names contain - * or /, so those characters count only beside an operand that is known.)
    (LET ((OPERATORS (SUBSET TOKENS (FUNCTION \OPERATOROF))))
      (LET ((DOUBTFUL (EVERY OPERATORS
                             (FUNCTION (LAMBDA (OP) (OR (FMEMB (CDR OP) '(- /)) (EQ (CDR OP) '*))))))
            (KNOWN (IDIFFERENCE (LENGTH TOKENS) (IPLUS (LENGTH OPERATORS) (LENGTH UNKNOWN)))))
        (COND ((AND (FMEMB (\OPERATOROF (CAR TOKENS)) '(- /)) (CDR REST) (NEQ \CLMODE 'DWIMIFY)
                    (NEQ (CAR REST) \CLFAULT)))
              ((AND DOUBTFUL (ZEROP KNOWN) (NOT (FMEMB (\OPERATOROF (CAR TOKENS)) '(- /)))) NIL)
              ((OR (EQ \CLMODE 'DWIMIFY) (EQ (CAR REST) \CLFAULT) (EQ REST \CLFAULT))
               (\ASKTREATASCLISP REST UNKNOWN TOKENS))
              ((\OPERATOROF (CAR TOKENS))
               (AND (NOT DOUBTFUL) (FMEMB (CDAR TOKENS) '(: _ = >)) T))
              ((NOT (EVERY OPERATORS (FUNCTION (LAMBDA (OP) (EQ (CDR OP) '-))))))
              (T (AND (EQ \CLMODE 'COMPILE) (NEQ REST \CLROOT) (NUMBERP (CAR TOKENS))
                      (PROGN (\PRINTWHERE)
                             (\DWIMPRINT (CONCAT (CAR REST) " treated as clisp") T)
                             T))))))))

(\APPROVECALL
  (LAMBDA (FN NEXT)
    (COND ((AND CLISPHELPFLG (FMEMB \CLMODE '(RUN DWIMIFY)))
           (\APPROVED (CONCAT FN " " NEXT)
                      (CONS FN (COND ((\ARGUMENTLISTP NEXT) NEXT) (T (LIST NEXT))))
                      'MUSTAPPROVE))
          (T (\ARGUMENTLISTP NEXT)))))

(\DWIMIFYFORCOMPILE
  (LAMBDA (NAME DEFINITION)
    (* Called by the compiler. Infix outside CLISP statements is translated only if DWIMIFYCOMPFLG or a
       declaration asks. \COMPILINGCLISP keeps (name declarations . forms that failed) for \CLISPEXPAND.)
    (SETQ \COMPILINGCLISP (LIST NAME (\DECLARATIONSOF DEFINITION)))
    (AND (LISTP DEFINITION)
         (\WALKTOP DEFINITION (COND ((OR DWIMIFYCOMPFLG (CADR \COMPILINGCLISP)) 'COMPILE) (T 'WORDS)) NAME))
    (OR (\TRANSLATION DEFINITION) DEFINITION)))

(\CLISPEXPAND
  (LAMBDA (FORM)
    (* Called by the compiler for a form whose head is no function. Returns what to compile instead, or NIL.)
    (LET ((HEAD (CAR FORM))
          (KEPT (AND \COMPILINGCLISP (STRPOS (CAR \COMPILINGCLISP) \FNNAME 1 NIL T) \COMPILINGCLISP)))
      (COND ((\TRANSLATION FORM))
            ((AND (OR (NOT (LITATOM HEAD)) (\TRANSLATORFOR HEAD) (NOT (U-CASEP HEAD))
                      (AND (NOT \SYSTEMCODE) (STRPOSL CLISPCHARRAY HEAD)))
                  (NOT (FMEMB FORM (CDDR KEPT))))
             (\WALKTOP FORM 'WORDS \FNNAME (\BOUNDNAMES (APPEND \VARS \OUTERVARS)) (CADR KEPT))
             (OR (\TRANSLATION FORM) (AND (NEQ (CAR FORM) HEAD) FORM)))))))
)

(\DEFWORDS 'IFWORD '(if then else elseif))
(\DEFWORDS '\PREFIXTRAN '(clisp))
(SETQ \CLROOT NIL)
(SETQ CLISPIFWORDSPLST '(THEN ELSE ELSEIF IF))
