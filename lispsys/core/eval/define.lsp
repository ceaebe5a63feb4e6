(* Defining functions, and keeping their earlier definitions on property lists.)

(SPECVARS DFNFLG)
(GLOBALVARS UNSAFE.TO.MODIFY.FNS \BATCH \LOADING)

(SETQ DFNFLG T)

(* While many functions are defined at once, a list in which MARKASCHANGED keeps an index of its own.)
(SETQ \MARKEDFNS NIL)
(\CONSTANTS (DEFINE.MANY 30))

(* The library's calls are linked. These are what it has the interpreter call, and advice itself needs.)
(SETQ UNSAFE.TO.MODIFY.FNS '(COND ERRORSET FAULTEVAL PROG PROGN QUOTE SETQ))

(DEFINEQ

(DEFINE
  (LAMBDA (X)
    (* Each element of X is (name definition) or (name parameters form ...). The value is the list of names.)
    (LET ((\MARKEDFNS (AND (IGREATERP (LENGTH X) DEFINE.MANY) (LIST NIL))))
      (MAPCAR X (FUNCTION \DEFINE1)))))

(\DEFINE1
  (LAMBDA (ITEM)
    (OR (LISTP ITEM) (ERROR "incorrect defining form" ITEM))
    (PROG ((NAME (CAR ITEM))
           (DEF (COND ((CDDR ITEM) (CONS 'LAMBDA (CDR ITEM))) (T (CADR ITEM))))
           OLD)
          (OR (LITATOM NAME) (\ERROR ER.ARG NAME))
          (AND DEF (EQ (\DEFCLASS (OR (LITATOM DEF) DEF)) 0) (\ERROR ER.ARG DEF))
          (AND DEF (GETD '\NOTEDEFINED) (\NOTEDEFINED NAME))
          (COND ((EQ DFNFLG T) (PUTD NAME DEF) (RETURN NAME)))
          (AND (GETD '\DATEDIFTYPED) (SETQ DEF (\DATEDIFTYPED DEF ITEM)))
          (AND (GETD 'ADDSPELL) (ADDSPELL NAME))
          (COND ((OR (EQ DFNFLG 'PROP) (EQ DFNFLG 'ALLPROP))
                 (\UNDOABLY 'PUTPROP NAME 'EXPR DEF)
                 (RETURN NAME)))
          (AND (GETD '\UNWRAP) (\UNWRAP NAME))
          (COND ((NULL (SETQ OLD (GETD NAME))))
                ((EQUAL OLD DEF) (RETURN NAME))
                ((AND (GETD '\UNDATED) (EQUAL (\UNDATED OLD) (\UNDATED DEF))) (RETURN NAME))
                (T (\MAYMODIFY NAME)
                   (\NOTIFY (LIST NAME 'redefined))
                   (SAVEDEF NAME)))
          (\UNDOABLY 'PUTD NAME DEF)
          (AND (GETD 'MARKASCHANGED) (MARKASCHANGED NAME 'FNS (NULL OLD)))
          (RETURN NAME))))

(\UNDOABLY
  (LAMBDA (FN X Y Z)
    (* Calls FN. The history package redefines this, so that UNDO can reverse the call.)
    (APPLY* FN X Y Z)))

(\NOTIFY
  (LAMBDA (X)
    (COND ((GETD 'LISPXPRINT) (LISPXPRINT X T T)) (T (PRINT X T T)))))

(\MAYMODIFY
  (LAMBDA (FN)
    (* Asks before a function that the system stands on is changed.)
    (COND ((AND (MEMB FN UNSAFE.TO.MODIFY.FNS) (GETD 'ASKUSER)
                (OR \BATCH
                    (NEQ (ASKUSER NIL NIL (CONCAT "Warning: " FN " may be unsafe to modify -- continue? "))
                         'Y)))
           (ERROR FN "not modified" T)))))

(SAVEDEF
  (LAMBDA (FN TYPE)
    (* Keeps the definition under EXPR, CODE, SUBR or LIST, and gives that name, or FNS if there is none. FN
       may be a list of names, and TYPE another type of the file package.)
    (COND ((\OTHERTYPEP TYPE) (\SAVEOFTYPE FN TYPE))
          ((LISTP FN) (MAPCAR FN (FUNCTION SAVEDEF)))
          ((GETD FN)
           (PROG ((PROP (COND ((SUBRP FN) 'SUBR) ((CCODEP FN) 'CODE) ((FNTYP FN) 'EXPR) (T 'LIST))))
                 (\UNDOABLY 'PUTPROP FN PROP (GETD FN))
                 (RETURN PROP)))
          (T 'FNS))))

(\OTHERTYPEP
  (LAMBDA (TYPE)
    (AND (NOT (MEMB TYPE '(NIL FN FNS))) (GETD '\KNOWNTYPEP) (\KNOWNTYPEP TYPE))))

(UNSAVEDEF
  (LAMBDA (FN PROP)
    (* Restores the definition kept under PROP, or the first of EXPR, CODE and SUBR, and saves the present
       one.)
    (PROG (DEF FOUND)
          (AND (\OTHERTYPEP PROP) (RETURN (\UNSAVEOFTYPE FN PROP)))
          (AND (LISTP FN) (RETURN (\UNSAVEEACH FN PROP)))
          (SETQ FOUND (COND ((AND PROP (NEQ PROP 'FNS)) PROP)
                            ((GETPROP FN 'EXPR) 'EXPR)
                            ((GETPROP FN 'CODE) 'CODE)
                            (T 'SUBR)))
          (COND ((SETQ DEF (GETPROP FN FOUND))
                 (\UNDOABLY 'REMPROP FN FOUND)
                 (OR DFNFLG (SAVEDEF FN))
                 (\UNDOABLY 'PUTD FN DEF)
                 (RETURN FOUND))
                ((NOT (GETD FN)) (RETURN (ERROR FN "not a function")))
                ((EQ PROP FOUND) (RETURN (LIST PROP 'not 'found)))
                (T (RETURN (LIST 'nothing 'found)))))))

(\UNSAVEEACH
  (LAMBDA (FNS PROP)
    (AND (LISTP FNS) (CONS (UNSAVEDEF (CAR FNS) PROP) (\UNSAVEEACH (CDR FNS) PROP)))))
)

(DEFINEQ

(DEFINEQ
  (NLAMBDA X
    (* DEFINE with the definitions as its arguments, not evaluated.)
    (DEFINE X)))
)
