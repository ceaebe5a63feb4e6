(* Setting and removing breaks. A broken function is redefined as a call of BREAK1; its true definition is
   kept as that of a new atom, under the property BROKEN.)

(GLOBALVARS BROKENFNS BRKINFOLST ADVISEDFNS NOBREAKS)

(SETQ BROKENFNS (SETQ BRKINFOLST NIL))
(SETQ NOBREAKS '(GO QUOTE *))

(\FIELDS WITHIN (CALLED IN CALLER))
(\FIELDS BREAKCALL (NIL FORM WHEN NAME COMMANDS))

(* A definition with one form in its body, as \BODYOF gives it and as a broken or advised function has.)
(\FIELDS WRAPPER (KIND PARAMETERS FORM))

(DEFINEQ

(\BODYOF
  (LAMBDA (FN DEF CALLED)
    (* (head parameters form) for a definition that does what DEF does. If that is no list, the form calls
       CALLED.)
    (LET ((PARAMETERS (COND ((SUBRP DEF) (\PARAMETERSOF (\ORIGINALNAME FN DEF))) (T (ARGLIST DEF)))))
      (COND ((AND (EXPRP DEF) (MEMB (CAR DEF) '(LAMBDA NLAMBDA)))
             (LIST (CAR DEF) PARAMETERS (CONS 'PROGN (CDDR DEF))))
            (T (SETQ CALLED (KWOTE CALLED))
               (SELECTQ (ARGTYPE DEF)
                 (0 `(LAMBDA ,PARAMETERS (APPLY* ,CALLED ,@PARAMETERS)))
                 (1 `(NLAMBDA ,PARAMETERS (APPLY* ,CALLED ,@PARAMETERS)))
                 (2 `(LAMBDA ,PARAMETERS (APPLY ,CALLED (\ARGSOF ,PARAMETERS))))
                 `(NLAMBDA ,PARAMETERS (APPLY ,CALLED ,PARAMETERS))))))))

(\ORIGINALNAME
  (LAMBDA (FN DEF)
    (* FN while it has the definition DEF; once it is broken, the definition has to stand for itself.)
    (COND ((SUBRP FN) FN) (T DEF))))

(\ARGSOF
  (NLAMBDA (\VARIABLE)
    (PROG ((N (EVAL \VARIABLE)) ARGS)
      LP  (AND (EQ N 0) (RETURN ARGS))
          (SETQ ARGS (CONS (APPLY* 'ARG \VARIABLE N) ARGS))
          (SETQ N (SUB1 N))
          (GO LP))))

(\BROKENDEF
  (LAMBDA (FN DEF CALLED WHEN COMS)
    (LET ((BODY (\BODYOF FN DEF CALLED)))
      (LIST (WRAPPER.KIND BODY) (WRAPPER.PARAMETERS BODY) (LIST 'BREAK1 (WRAPPER.FORM BODY) WHEN FN COMS)))))

(\KEEPDEFINITION
  (LAMBDA (FN PROP)
    (* A new atom with FN's definition, noted under PROP.)
    (LET ((KEEPER (GENSYM)))
      (/PUTD KEEPER (GETD FN))
      (/PUTPROP FN PROP KEEPER))))

(\NOTEFUNCTION
  (LAMBDA (FN VARIABLE)
    (/SETTOPVAL VARIABLE (CONS FN (REMOVE FN (GETTOPVAL VARIABLE))))
    FN))

(\EACHFUNCTION
  (LAMBDA (FNS ACTION)
    (* Applies ACTION to a function or to each of a list. (f IN g) stands for an alias of f that only g
       calls.)
    (COND ((NLISTP FNS)
           (APPLY* ACTION (OR (AND FNS (LITATOM FNS) (NOT (GETD FNS)) (FNCHECK FNS T)) FNS)))
          ((NOT (MEMB (CADR FNS) '(IN in)))
           (MAPCONC FNS (FUNCTION (LAMBDA (FN) (\RESULTS FN (\EACHFUNCTION FN ACTION))))))
          ((OR (LISTP (WITHIN.CALLED FNS)) (LISTP (WITHIN.CALLER FNS)))
           (MAPCONC (MKLIST (WITHIN.CALLED FNS))
                    (FUNCTION (LAMBDA (CALLED)
                                (MAPCAR (MKLIST (WITHIN.CALLER FNS))
                                        (FUNCTION (LAMBDA (CALLER)
                                                    (\EACHFUNCTION (LIST CALLED 'IN CALLER) ACTION))))))))
          ((\MAKEALIAS (WITHIN.CALLED FNS) (WITHIN.CALLER FNS)) (APPLY* ACTION (\ALIASNAME FNS)))
          (T (LIST (WITHIN.CALLED FNS) 'not 'found 'in (WITHIN.CALLER FNS))))))

(\RESULTS
  (LAMBDA (FNS RESULT)
    (* What \EACHFUNCTION gave for FNS, as a list of results.)
    (COND ((OR (NLISTP FNS)
               (AND (MEMB (CADR FNS) '(IN in)) (NLISTP (WITHIN.CALLED FNS)) (NLISTP (WITHIN.CALLER FNS))))
           (LIST RESULT))
          (T RESULT))))

(\ALIASNAME
  (LAMBDA (FN)
    (COND ((LISTP FN) (PACK* (WITHIN.CALLED FN) "-IN-" (WITHIN.CALLER FN))) (T FN))))

(\MAKEALIAS
  (LAMBDA (CALLED CALLER)
    (LET ((ALIAS (\ALIASNAME (LIST CALLED 'IN CALLER))))
      (COND ((GETPROP ALIAS 'ALIAS))
            ((NOT (GETD CALLER)) (ERROR CALLER "not a function"))
            ((AND (GETD CALLED) (CHANGENAME (\TRUEFUNCTION CALLER) CALLED ALIAS))
             (/PUTD ALIAS (COND ((SUBRP CALLED) (\BODYOF CALLED (GETD CALLED) CALLED)) (T (VIRGINFN CALLED))))
             (/ADDPROP CALLER 'NAMESCHANGED CALLED)
             (/PUTPROP ALIAS 'ALIAS (CONS CALLER CALLED)))))))

(\DROPALIAS
  (LAMBDA (FN)
    (* Once it is neither broken nor advised.)
    (LET ((ALIAS (GETPROP FN 'ALIAS)))
      (COND ((AND ALIAS (NOT (GETLIS FN '(BROKEN ADVISED))))
             (CHANGENAME (\TRUEFUNCTION (CAR ALIAS)) FN (CDR ALIAS))
             (OR (/PUTPROP (CAR ALIAS) 'NAMESCHANGED (REMOVE (CDR ALIAS) (GETPROP (CAR ALIAS) 'NAMESCHANGED)))
                 (/REMPROP (CAR ALIAS) 'NAMESCHANGED))
             (/REMPROP FN 'ALIAS)
             (/PUTD FN NIL))))))

(\SAVEDENTRY
  (LAMBDA (FN PROP)
    (* What REBREAK and READVISE go by: (name alias . calls). An alias is (caller . called).)
    (CONS FN (CONS (GETPROP FN 'ALIAS) (GETPROP FN PROP)))))

(\UNALIASED
  (LAMBDA (FN ALIAS)
    (* The way to name FN again when it is an alias that has been dropped.)
    (COND ((NLISTP ALIAS) FN)
          ((LISTP (CDR ALIAS)) ALIAS)
          (T (LIST (CDR ALIAS) 'IN (CAR ALIAS))))))

(\TRUEFUNCTION
  (LAMBDA (FN)
    (* The atom that holds FN's own definition, under any break and advice.)
    (OR (GETPROP FN 'ADVISED) (GETPROP FN 'BROKEN) FN)))

(BREAK0
  (LAMBDA (FN WHEN COMS)
    (* Has FN break, with the commands COMS, whenever it is called and WHEN is true. The value is a list.)
    (\RESULTS FN (\EACHFUNCTION FN (FUNCTION (LAMBDA (FN) (\BREAKONE FN (OR WHEN T) COMS)))))))

(\BREAKONE
  (LAMBDA (FN WHEN COMS)
    (COND ((NOT (AND (LITATOM FN) (ARGTYPE FN))) (LIST FN 'not 'a 'function))
          (T (\MAYMODIFY FN)
             (LET ((KEEPER (OR (GETPROP FN 'BROKEN) (\KEEPDEFINITION FN 'BROKEN))))
               (/PUTD FN (\BROKENDEF FN (GETD KEEPER) KEEPER WHEN COMS)))
             (/PUTPROP FN 'BRKINFO (CONS (LIST 'BREAK0 WHEN COMS)
                                         (SUBSET (GETPROP FN 'BRKINFO) '(LAMBDA (X) (NEQ (CAR X) 'BREAK0)))))
             (\NOTEFUNCTION FN 'BROKENFNS)))))

(BREAK
  (NLAMBDA X
    (* Breaks each function named; an element may also be (function condition commands).)
    (MAPCONC (NLAMBDA.ARGS X)
             (FUNCTION (LAMBDA (ITEM)
                         (COND ((OR (NLISTP ITEM) (MEMB (CADR ITEM) '(IN in))) (BREAK0 ITEM T))
                               (T (APPLY 'BREAK0 ITEM))))))))

(TRACE
  (NLAMBDA X
    (* Has each function print its arguments and its value; (function form ...) prints the forms instead.)
    (MAPCONC (NLAMBDA.ARGS X)
             (FUNCTION (LAMBDA (ITEM)
                         (COND ((OR (NLISTP ITEM) (MEMB (CADR ITEM) '(IN in))) (BREAK0 ITEM T '(TRACE ?= NIL
                                                                                                GO)))
                               (T (BREAK0 (CAR ITEM) T (LIST 'TRACE '?= (OR (CDR ITEM) '(NIL)) 'GO)))))))))

(BREAKIN
  (NLAMBDA (FN WHERE WHEN COMS)
    (* Puts a break BEFORE, AFTER or AROUND the place in FN that the rest of WHERE locates for the editor.)
    (LET ((DEF (GETD (\TRUEFUNCTION FN))))
      (COND ((NULL DEF) (ERROR FN "not a function"))
            ((NOT (EXPRP DEF)) (ERROR FN "not an expr." T))
            (T (MAPC (COND ((LISTP (CAR WHERE)) WHERE) (T (LIST (OR WHERE '(BEFORE TTY:)))))
                     (FUNCTION (LAMBDA (PLACE)
                                 (PRIN1 "searching..." T)
                                 (\BREAKPLACE FN DEF PLACE (OR WHEN T) COMS)
                                 (TERPRI T))))
               FN)))))

(\BREAKPLACE
  (LAMBDA (FN DEF PLACE WHEN COMS)
    (PROG ((CHAIN (LIST DEF)) (SIDE (U-CASE (CAR PLACE))) TAIL CALL SEEN)
      FIND (SETQ SEEN (CONS (CAR CHAIN) SEEN))
          (OR (SETQ CHAIN (CAR (NLSETQ (EDITL CHAIN (LIST (CONS 'LC (CDR PLACE)) 'UP)))))
              (RETURN (PRIN1 "(not found)" T)))
          (COND ((\UNBREAKABLEP CHAIN)
                 (COND ((MEMB (CAR CHAIN) (CDR SEEN)) (RETURN (PRIN1 "(not found)" T))) (T (GO FIND)))))
          (SETQ TAIL (COND ((EQ SIDE 'AROUND) (CAR CHAIN)) (T (\SAFEPLACE CHAIN))))
          (OR (EQ TAIL (CAR CHAIN))
              (PROGN (PRIN1 (CONCAT "break inserted " SIDE " ") T) (PRIN2 (CAR TAIL) T T)))
          (SETQ CALL (LIST 'BREAK1 NIL WHEN (CONS FN (CONS (L-CASE SIDE) (CDR PLACE))) COMS))
          (SELECTQ SIDE
            (BEFORE (/ATTACH CALL TAIL))
            (AFTER (/RPLACD TAIL (CONS CALL (CDR TAIL))))
            (AROUND (RPLACA (CDR CALL) (CAR TAIL)) (/RPLACA TAIL CALL))
            (RETURN (\QUERY SIDE)))
          (/PUTPROP FN 'BROKEN-IN T)
          (/ADDPROP FN 'BRKINFO (LIST PLACE WHEN COMS))
          (\NOTEFUNCTION FN 'BROKENFNS))))

(\FORMAROUND
  (LAMBDA (CHAIN)
    (COND ((AND (CDR CHAIN) (TAILP (CAR CHAIN) (CADR CHAIN))) (\FORMAROUND (CDR CHAIN)))
          (T (CAR CHAIN)))))

(\UNBREAKABLEP
  (LAMBDA (CHAIN)
    (* True of a place that is never evaluated: a label after GO, the parameters, the name of another break.)
    (OR (AND (NLISTP (CAAR CHAIN)) (MEMB (CAR (\FORMAROUND CHAIN)) NOBREAKS))
        (EQ (CAR CHAIN) (CDAR (LAST CHAIN)))
        (MEMB (EXPR.PARAMETERS (CAR (LAST CHAIN))) CHAIN)
        (SOME CHAIN (FUNCTION (LAMBDA (LINK)
                                (AND (EQ (CAR (LISTP LINK)) 'BREAK1) (MEMB (BREAKCALL.NAME LINK) CHAIN))))))))

(\SAFEPLACE
  (LAMBDA (CHAIN)
    (* The tail of CHAIN's first link, or else the nearest above, beside which one more form does no harm.)
    (PROG ((TAIL (CAR CHAIN)) OWNER HEAD)
      LP  (SETQ OWNER (SOME CHAIN (FUNCTION (LAMBDA (LINK REST) (NOT (TAILP LINK (CADR REST)))))))
          (SETQ HEAD (CAAR OWNER))
          (COND ((NULL (CDR OWNER)) (RETURN TAIL))
                ((MEMB (CAR (\FORMAROUND (CDR OWNER))) '(COND SELECTQ))
                 (AND (OR (EQ (CAR (\FORMAROUND (CDR OWNER))) 'COND) (NOT (AND (LITATOM HEAD) (GETD HEAD))))
                      (RETURN TAIL))))
          (AND (MEMB HEAD '(PROG PROGN LAMBDA NLAMBDA AND OR)) (NEQ TAIL (CAR OWNER)) (RETURN TAIL))
          (SETQ CHAIN (CDR OWNER))
          (SETQ TAIL (MEMB (CAR OWNER) (CAR CHAIN)))
          (GO LP))))

(UNBREAKIN
  (LAMBDA (FN)
    (* Takes what BREAKIN put in out of a function or a definition.)
    (\STRIPBREAKS (COND ((LISTP FN) FN) (T (GETD (\TRUEFUNCTION FN)))))
    FN))

(\STRIPBREAKS
  (LAMBDA (X)
    (PROG ((REST X) BEFORE CALL)
      LP  (OR (LISTP REST) (RETURN X))
          (SETQ CALL
                (AND (EQ (CAR (LISTP (CAR REST))) 'BREAK1) (LISTP (BREAKCALL.NAME (CAR REST))) (CAR REST)))
          (COND ((NULL CALL) (\STRIPBREAKS (CAR REST)) (SETQ REST (CDR (SETQ BEFORE REST))))
                ((EQ (CADR (BREAKCALL.NAME CALL)) 'around) (/RPLACA REST (CADR CALL)))
                (BEFORE (/RPLACD BEFORE (SETQ REST (CDR REST))))
                (T (/RPLNODE2 REST (CDR REST))))
          (GO LP))))

(UNBREAK0
  (LAMBDA (FN)
    (* Removes FN's breaks, and notes them for REBREAK. The value is a list of FN, or of a complaint.)
    (SETQ FN (\ALIASNAME FN))
    (COND ((NOT (AND (LITATOM FN) (GETLIS FN '(BROKEN BROKEN-IN)))) (LIST (LIST FN 'NOT 'BROKEN)))
          (T (/SETTOPVAL 'BRKINFOLST (CONS (\SAVEDENTRY FN 'BRKINFO) BRKINFOLST))
             (AND (GETPROP FN 'BROKEN-IN) (UNBREAKIN FN))
             (\RESTOREDEFINITION FN 'BROKEN)
             (\FORGETBREAKS FN)
             (\DROPALIAS FN)
             (LIST FN)))))

(\RESTOREDEFINITION
  (LAMBDA (FN PROP)
    (LET ((KEEPER (GETPROP FN PROP)))
      (COND (KEEPER (/PUTD FN (GETD KEEPER)) (/PUTD KEEPER NIL) (/REMPROP FN PROP))))))

(\FORGETBREAKS
  (LAMBDA (FN)
    (MAPC '(BROKEN-IN BRKINFO) (FUNCTION (LAMBDA (PROP) (/REMPROP FN PROP))))
    (/SETTOPVAL 'BROKENFNS (REMOVE FN BROKENFNS))))

(\CHOSEN
  (LAMBDA (X ALL)
    (* The functions that the arguments X name: all for none, the newest for T.)
    (COND ((NULL X) (REVERSE ALL))
          ((EQUAL X '(T)) (AND ALL (LIST (CAR ALL))))
          (T (MAPCONC (NLAMBDA.ARGS X)
                      (FUNCTION (LAMBDA (FN)
                                  (COND ((OR (NLISTP FN)
                                             (AND (NLISTP (WITHIN.CALLED FN)) (NLISTP (WITHIN.CALLER FN))))
                                         (LIST FN))
                                        (T (\RESULTS FN (\EACHFUNCTION FN (FUNCTION PROG1))))))))))))

(UNBREAK
  (NLAMBDA X
    (* Unbreaks the functions named: all if none is, the last one broken for T.)
    (OR X (/SETTOPVAL 'BRKINFOLST NIL))
    (MAPCONC (\CHOSEN X BROKENFNS) (FUNCTION UNBREAK0))))

(REBREAK
  (NLAMBDA X
    (* Breaks functions again as they were before UNBREAK.)
    (MAPCONC (\CHOSEN X (MAPCAR BRKINFOLST (FUNCTION CAR)))
             (FUNCTION (LAMBDA (FN)
                         (LET* ((ENTRY (ASSOC (\ALIASNAME FN) BRKINFOLST))
                                (NAME (\UNALIASED (CAR ENTRY) (CADR ENTRY))))
                           (OR (MAPCONC (CDDR ENTRY)
                                        (FUNCTION (LAMBDA (CALL)
                                                    (COND ((EQ (CAR CALL) 'BREAK0)
                                                           (APPLY 'BREAK0 (CONS NAME (CDR CALL))))
                                                          (T (LIST (APPLY 'BREAKIN (CONS NAME CALL))))))))
                               (LIST (CONS FN '(- NO BREAK INFORMATION SAVED))))))))))

(VIRGINFN
  (LAMBDA (FN FLG)
    (* FN's definition without breaks and advice; its saved EXPR if it is compiled. FLG really removes them.)
    (AND FLG (\UNWRAP FN))
    (LET ((DEF (GETD (\TRUEFUNCTION FN))))
      (COND ((NOT (EXPRP DEF)) (OR (GETPROP FN 'EXPR) DEF))
            ((GETLIS FN '(BROKEN-IN NAMESCHANGED))
             (SETQ DEF (COPY DEF))
             (MAPC (GETPROP FN 'NAMESCHANGED)
                   (FUNCTION (LAMBDA (CALLED) (DSUBST CALLED (\ALIASNAME (LIST CALLED 'IN FN)) DEF))))
             (\STRIPBREAKS DEF))
            (T DEF)))))

(\UNWRAP
  (LAMBDA (FN)
    (* Before FN is redefined.)
    (COND ((GETLIS FN '(BROKEN BROKEN-IN)) (UNBREAK0 FN) (LISPXPRIN1 (CONCAT FN " unbroken.") T)
           (LISPXTERPRI T)))
    (COND ((GETPROP FN 'ADVISED) (\UNADVISE FN) (LISPXPRIN1 (CONCAT FN " unadvised.") T) (LISPXTERPRI T)))
    (COND ((GETPROP FN 'NAMESCHANGED)
           (MAPC (GETPROP FN 'NAMESCHANGED)
                 (FUNCTION (LAMBDA (CALLED)
                             (\UNADVISE (LIST CALLED 'IN FN))
                             (UNBREAK0 (LIST CALLED 'IN FN)))))
           (LISPXPRIN1 (CONCAT FN " names restored.") T)
           (LISPXTERPRI T)))))
)
