(* Functions and variables.

   An EXPR is in its identifier's function cell as it stands. A FEXPR or a MACRO has (type . definition)
   under \FTYPE. The cell of a FEXPR holds the same definition as a nospread NLAMBDA. That of a MACRO is
   empty, so that a call comes to FAULTEVAL.

   A declared variable has FLUID or GLOBAL under \SCOPE, and always has a value. To the kernel a GLOBAL
   one is a constant, which it refuses to bind.

   A built-in function that is not the report's has the property \EXTRA. It gives way silently to a program's
   own function or variable of that name.)

(* Bits for \SETKIND: the kernel's %WATCHED and %CONSTANT, and the ARGTYPE of a nospread NLAMBDA.)
(\CONSTANTS (ATOM.WATCHED 40Q) (ATOM.CONSTANT 100Q) (ATOM.FEXPR 60000Q))

(GLOBALVARS #*COMP)

(DEFINEQ

(#DE
  (LAMBDA (U)
    (* (DE name parameters body) defines an EXPR.)
    (\SL.DEFINE U '#EXPR '#DE)))

(#DF
  (LAMBDA (U)
    (* (DF name (parameter) body) defines a FEXPR, which gets the list of its arguments as they are written.)
    (\SL.DEFINE U '#FEXPR '#DF)))

(#DM
  (LAMBDA (U)
    (* (DM name (parameter) body) defines a MACRO, which gets a whole call and gives a form to take its
       place.)
    (\SL.DEFINE U '#MACRO '#DM)))

(\SL.DEFINE
  (LAMBDA (ARGS TYPE FN)
    (OR (IGREATERP (LENGTH ARGS) 2) (\SL.MISCOUNT FN))
    (\SL.IDLIST (CADR ARGS) FN)
    (\SL.PUTD (CAR ARGS) TYPE (CONS 'LAMBDA (APPEND (CDR ARGS))) FN)))

(#PUTD
  (LAMBDA (FNAME TYPE BODY)
    (* Define FNAME as an EXPR, FEXPR or MACRO, by a LAMBDA expression or a function pointer.
       It is compiled if *COMP is true.)
    (\SL.PUTD FNAME TYPE BODY '#PUTD)))

(\SL.PUTD
  (LAMBDA (NAME TYPE BODY FN)
    (\SL.ID NAME FN)
    (OR (MEMB TYPE '(#EXPR #FEXPR #MACRO)) (\SL.MISMATCH TYPE "ftype" FN))
    (AND (GETPROP NAME '\SCOPE) (\SL.FAIL (LIST NAME "is a non-local variable")))
    (COND ((\ANYCODEP BODY))
          ((NOT (\SL.LAMBDAP BODY)) (\SL.MISMATCH BODY "function" FN))
          ((AND (NEQ (LENGTH (\SL.IDLIST (CADR BODY) FN)) 1) (NEQ TYPE '#EXPR))
           (\SL.FAIL (LIST NAME "must have one parameter, as a" TYPE)))
          (#*COMP (SETQ BODY (\SL.COMPILE NAME TYPE BODY))))
    (AND (\SL.FUNCTIONP NAME) (\SL.WARN (LIST NAME "redefined")))
    (\SL.REMD NAME)
    (\SL.INSTALL NAME TYPE BODY)
    NAME))

(\SL.LAMBDAP
  (LAMBDA (X)
    (AND (LISTP X) (EQ (CAR X) 'LAMBDA) (LISTP (CDR X)) (OR (LISTP (CADR X)) (NULL (CADR X))))))

(\SL.INSTALL
  (LAMBDA (NAME TYPE BODY)
    (* The code of a FEXPR is that of a function of one argument. Only its name knows otherwise.)
    (OR (EQ TYPE '#EXPR) (PUTPROP NAME '\FTYPE (CONS TYPE BODY)))
    (COND ((EQ TYPE '#EXPR) (PUTD NAME BODY))
          ((EQ TYPE '#MACRO))
          ((LISTP BODY) (PUTD NAME `(NLAMBDA ,(CAADR BODY) ,@(CDDR BODY))))
          (T (PUTD NAME BODY)
             (\SETKIND NAME ATOM.FEXPR T)))))

(#GETD
  (LAMBDA (FNAME)
    (* The pair of the type and the definition of FNAME, or NIL.)
    (\SL.GETD FNAME)))

(\SL.GETD
  (LAMBDA (NAME)
    (LET ((ENTRY (OR (GETPROP NAME '\TRACED) (GETPROP NAME '\FTYPE))))
      (COND (ENTRY (CONS (CAR ENTRY) (CDR ENTRY)))
            ((GETD NAME) (CONS '#EXPR (GETD NAME)))))))

(\SL.FUNCTIONP
  (LAMBDA (NAME)
    (* True if the name is taken by a function of the report, or of the program.)
    (AND (OR (GETD NAME) (GETPROP NAME '\FTYPE)) (NOT (GETPROP NAME '\EXTRA)))))

(#REMD
  (LAMBDA (FNAME)
    (* Take away the definition of FNAME, and give what GETD gave.)
    (\SL.REMD (\SL.ID FNAME '#REMD))))

(\SL.REMD
  (LAMBDA (NAME)
    (LET ((OLD (\SL.GETD NAME)))
      (COND (OLD (PUTD NAME NIL)
                 (REMPROPLIST NAME '(\FTYPE \OPEN \EXTRA \TRACED))))
      OLD)))

(#FLUID
  (LAMBDA (IDLIST)
    (* Declare variables whose bindings every function sees, even if a compiled one makes them.)
    (\SL.DECLARE IDLIST '#FLUID)))

(#GLOBAL
  (LAMBDA (IDLIST)
    (* Declare variables that have one value each, and are never bound.)
    (\SL.DECLARE IDLIST '#GLOBAL)))

(\SL.DECLARE
  (LAMBDA (IDS SCOPE)
    (MAPC (\SL.IDLIST IDS SCOPE)
          (FUNCTION (LAMBDA (ID)
                      (COND ((EQ (\SL.SCOPE ID) SCOPE))
                            ((AND (EQ SCOPE '#FLUID) (MEMB ID '#(*COMP *GC *RAISE)))
                             (* The report makes these switches GLOBAL, but real programs bind them.)
                             (PUTPROP ID '\SCOPE SCOPE)
                             (\SETKIND ID (LOGOR ATOM.WATCHED ATOM.CONSTANT) NIL))
                            ((OR (\SL.SCOPE ID) (AND (EQ SCOPE '#GLOBAL) (\REBOUNDP ID)))
                             (\SL.FAIL (LIST ID "cannot be changed to" SCOPE)))
                            (T (SETTOPVAL ID NIL)
                               (PUTPROP ID '\SCOPE SCOPE)
                               (\SETKIND ID ATOM.WATCHED NIL)
                               (\SETKIND ID ATOM.CONSTANT (EQ SCOPE '#GLOBAL)))))))))

(\SL.SCOPE
  (LAMBDA (X)
    (* FLUID, GLOBAL or NIL. The name of a function is GLOBAL.)
    (OR (GETPROP X '\SCOPE) (AND (\SL.FUNCTIONP X) '#GLOBAL))))

(#FLUIDP
  (LAMBDA (U)
    (* T if U is declared FLUID.)
    (EQ (\SL.SCOPE U) '#FLUID)))

(#GLOBALP
  (LAMBDA (U)
    (* T if U is declared GLOBAL, or names a function.)
    (EQ (\SL.SCOPE U) '#GLOBAL)))

(#UNFLUID
  (LAMBDA (IDLIST)
    (* Take back FLUID declarations.)
    (\SL.UNDECLARE (\SL.IDLIST IDLIST '#UNFLUID) '#FLUID)))

(#UNGLOBAL
  (LAMBDA (IDLIST)
    (* Take back GLOBAL declarations, but not those of T and NIL.)
    (\SL.UNDECLARE (\SL.IDLIST IDLIST '#UNGLOBAL) '#GLOBAL)))

(\SL.UNDECLARE
  (LAMBDA (IDS SCOPE)
    (* Such a variable keeps its value, so \ASSIGN must be told that it is undeclared.)
    (MAPC IDS (FUNCTION (LAMBDA (ID)
                          (COND ((AND ID (NEQ ID T) (EQ (GETPROP ID '\SCOPE) SCOPE))
                                 (REMPROP ID '\SCOPE)
                                 (\SETKIND ID ATOM.CONSTANT NIL)
                                 (\SETKIND ID ATOM.WATCHED T))))))))

(#SET
  (LAMBDA (EXP VALUE)
    (* Give the variable EXP that value. One that is neither bound nor declared becomes FLUID.)
    (\ASSIGN EXP VALUE)))

(#SETQ
  (LAMBDA (U)
    (* (SETQ variable form) is SET, with the variable not evaluated.)
    (OR (AND (LISTP U) (LISTP (CDR U)) (NULL (CDDR U))) (\SL.MISCOUNT '#SETQ))
    (OR (LITATOM (CAR U)) (\SL.ID (CAR U) '#SETQ))
    (\ASSIGN (CAR U) (EVAL (CADR U)))))

(\ASSIGNFAULT
  (LAMBDA (ID VALUE)
    (OR (AND (\SL.ID ID '#SET) (\REBOUNDP ID)) (\SL.DECLAREFREE ID))
    (SET ID VALUE)))

(\SL.DECLAREFREE
  (LAMBDA (ID)
    (* ID is to be set, and has neither a binding nor a declaration that allows it. The compiler only
       foresees that, so a value that UNFLUID left is kept.)
    (COND ((OR (NULL ID) (EQ ID T)) (\SL.FAIL "Cannot change T or NIL"))
          ((\SL.FUNCTIONP ID) (\SL.FAIL (LIST ID "is a function, and cannot be a variable too"))))
    (LET ((VALUE (GETTOPVAL ID)))
      (\SL.DECLARE (LIST ID) '#FLUID)
      (OR (EQ VALUE 'NOBIND) (SETTOPVAL ID VALUE)))
    (\SL.WARN (LIST ID "declared FLUID"))))

(\SL.BINDABLE
  (LAMBDA (IDS FN)
    (* IDS, which FN is to bind.)
    (MAPC (\SL.IDLIST IDS FN)
          (FUNCTION (LAMBDA (ID) (AND (EQ (GETPROP ID '\SCOPE) '#GLOBAL) (\SL.UNBINDABLE ID)))))
    IDS))

(\SL.UNBINDABLE
  (LAMBDA (ID)
    (\SL.FAIL (COND ((OR (NULL ID) (EQ ID T)) "Cannot change T or NIL")
                    (T (LIST ID "is GLOBAL, and cannot be bound"))))))
)
STOP
