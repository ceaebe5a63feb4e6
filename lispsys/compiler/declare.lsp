(* What the compiler is told: declarations, and the variables through which a dialect steers it.

   A function goes through three passes.
     parse.lsp, open.lsp, arithmetic.lsp   expand the source into a tree
     generate.lsp, values.lsp, emit.lsp    turn the tree into LAP, a list of symbolic instructions
     lap.lsp                               assembles LAP into an array of code
   A compiled file holds the LAP, so LOAD runs only the last pass.)

(* A variable is local if it is on LOCALVARS, or if that is T and it is not declared special.)
(SETQ SPECVARS T)
(SETQ LOCALVARS NIL)
(SETQ SYSSPECVARS NIL)
(SETQ GLOBALVARS (COND ((BOUNDP 'GLOBALVARS) GLOBALVARS)))

(* The types of functions that are not yet defined; ALAMS collects those taken to be LAMBDAs.)
(SETQ NLAMA NIL)
(SETQ NLAML NIL)
(SETQ LAMS NIL)
(SETQ ALAMS NIL)
(SETQ COMPILEUSERFN NIL)

(* The hooks: functions, or NIL.  docs/compiler.md describes them.)
(SETQ \FORMHOOK NIL)
(SETQ \SPECIALHOOK NIL)
(SETQ \FREEVARHOOK NIL)
(SETQ \MESSAGEHOOK NIL)

(* The modes.)
(SETQ \NAMEDFRAMES T)
(SETQ \CHECKBOUND T)
(SETQ \CHECKLISTS T)
(SETQ \CHECKARGCOUNT NIL)
(SETQ \CLEARVALUES NIL)
(SETQ \SYSTEMCODE NIL)

(SETQ \SUBFNCOUNT 0)
(SETQ \FNNAME NIL)
(SETQ \SP NIL)
(SETQ \RENAMES NIL)

(* The state of the first pass, then of the second, then of the third.)
(SPECVARS \VARS \OUTERVARS \BLOCKS \FREEVARS \CALLSOUT \APPLIES \UNITS \INSTRUCTIONS
          \CODE \STUBS \FRAMELIST \HOLDS \UNREACHABLE \LABELCOUNT \EXIT
          \PC \PCS \POOL \POOLPC \LITERALS \RELOCATE)

(DEFINEQ

(DECLARE
  (NLAMBDA DECLARATIONS
    (* Speaks to the compiler.  To the interpreter it is QUOTE.)
    (CAR DECLARATIONS)))

(SPECVARS
  (NLAMBDA VARS
    (* (SPECVARS X Y) makes X and Y special in what is compiled next; (SPECVARS . T), all that are not
       declared local.)
    (\DECLARE.FROMFILE 'SPECVARS VARS)))

(LOCALVARS
  (NLAMBDA VARS
    (* (LOCALVARS X Y) makes X and Y local in what is compiled next; (LOCALVARS . T), all that are not
       declared special.)
    (\DECLARE.FROMFILE 'LOCALVARS VARS)))

(GLOBALVARS
  (NLAMBDA VARS
    (* Declare that VARS are never bound.)
    (\DECLARE.VARS 'GLOBALVARS VARS)))

(CONSTANT
  (LAMBDA (VALUE)
    (* Its argument.  The compiler evaluates that once, when it compiles the call.)
    VALUE))

(CONSTANTS
  (NLAMBDA \ITEMS
    (* Each item is a variable, or (variable form) to set it too.  Compiled code takes its present value.)
    (MAPC \ITEMS (FUNCTION (LAMBDA (\ITEM)
                             (AND (LISTP \ITEM) (SETTOPVAL (CAR \ITEM) (EVAL (CADR \ITEM))))
                             (PUTPROP (\BINDING.NAME \ITEM) '\CONSTANT
                                      (LIST (EVAL (\BINDING.NAME \ITEM)))))))))

(\DECLARE.FROMFILE
  (LAMBDA (KIND VARS)
    (* A file's default is for its own compilation, and LOAD leaves the user's as it is.)
    (AND (NOT (AND \LOADING (EQ VARS T))) (\DECLARE.VARS KIND VARS))))

(\DECLARE.VARS
  (LAMBDA (KIND VARS)
    (SELECTQ KIND
      (SPECVARS (COND ((EQ VARS T) (SETQ SPECVARS T) (SETQ LOCALVARS (LISTP LOCALVARS)))
                      (T (AND (LISTP LOCALVARS) (SETQ LOCALVARS (\DECLARE.WITHOUT LOCALVARS VARS)))
                         (SETQ SPECVARS (\DECLARE.WITH SPECVARS VARS)))))
      (LOCALVARS (COND ((EQ VARS T) (SETQ LOCALVARS T) (SETQ SPECVARS (LISTP SPECVARS)))
                       (T (AND (LISTP SPECVARS) (SETQ SPECVARS (\DECLARE.WITHOUT SPECVARS VARS)))
                          (SETQ LOCALVARS (\DECLARE.WITH LOCALVARS VARS)))))
      (GLOBALVARS (SETQ GLOBALVARS (\DECLARE.WITH GLOBALVARS VARS)))
      NIL)
    NIL))

(\DECLARE.WITH
  (LAMBDA (SET NAMES)
    (* SET, a list or T for everything, with NAMES added.)
    (OR (EQ SET T)
        (PROGN (MAPC NAMES (FUNCTION (LAMBDA (NAME) (OR (MEMB NAME SET) (SETQ SET (CONS NAME SET))))))
               SET))))

(\DECLARE.WITHOUT
  (LAMBDA (SET NAMES)
    (SUBSET SET (FUNCTION (LAMBDA (NAME) (NOT (MEMB NAME NAMES)))))))

(\DECLARE.BODY
  (LAMBDA (BODY)
    (* Obey the declarations in BODY.  The caller has rebound the variables that they set.)
    (MAPC (\DECLARATIONS BODY)
          (FUNCTION (LAMBDA (FORM)
                      (MAPC (CDR FORM)
                            (FUNCTION (LAMBDA (ITEM)
                                        (COND ((NLISTP ITEM))
                                              ((EQ (CAR ITEM) 'DEFLIST) (EVAL ITEM))
                                              (T (\DECLARE.VARS (CAR ITEM) (CDR ITEM))))))))))))

(\GLOBALP
  (LAMBDA (NAME)
    (OR (MEMB NAME GLOBALVARS) (GETPROP NAME 'GLOBALVAR))))

(\DECLAREDP
  (LAMBDA (NAME)
    (* True if something says that NAME is not local.)
    (OR (MEMB NAME SPECVARS)
        (MEMB NAME SYSSPECVARS)
        (\GLOBALP NAME)
        (AND \SPECIALHOOK (APPLY* \SPECIALHOOK NAME)))))

(\SPECIALP
  (LAMBDA (NAME)
    (* True if a binding of NAME must be visible to other functions.  Names that begin with $$ are
       the temporaries of translators.)
    (COND ((MEMB NAME LOCALVARS) NIL)
          ((OR (EQ LOCALVARS T) (AND (EQ (CHCON1 NAME) 36) (EQ (NTHCHARCODE NAME 2) 36)))
           (AND (\DECLAREDP NAME) T))
          (T T))))

(\CALLTYPE
  (LAMBDA (FN)
    (* The ARGTYPE by which a call of FN is compiled, or NIL if nothing is known of it.)
    (COND ((MEMB FN NLAMA) 3)
          ((MEMB FN NLAML) 1)
          ((MEMB FN LAMS) 0)
          (T (ARGTYPE FN)))))

(\DECLARE.TYPE
  (LAMBDA (NAME DEF)
    (* Note how NAME, defined as DEF, takes its arguments.  The caller has rebound the three lists.)
    (AND (MEMB NAME NLAMA) (SETQ NLAMA (REMOVE NAME NLAMA)))
    (AND (MEMB NAME NLAML) (SETQ NLAML (REMOVE NAME NLAML)))
    (SELECTQ (\DEFINITIONTYPE DEF)
      (3 (SETQ NLAMA (CONS NAME NLAMA)))
      (1 (SETQ NLAML (CONS NAME NLAML)))
      (SETQ LAMS (CONS NAME LAMS)))))

(\ENTRYDEFINITION
  (LAMBDA (ENTRY)
    (* The definition in an argument of DEFINEQ.)
    (COND ((CDDR ENTRY) (CONS 'LAMBDA (CDR ENTRY)))
          (T (CADR ENTRY)))))

(\DEFINITIONTYPE
  (LAMBDA (DEF)
    (IPLUS (COND ((EQ (CAR DEF) 'NLAMBDA) 1) (T 0))
           (COND ((AND (CADR DEF) (NLISTP (CADR DEF))) 2) (T 0)))))

(\REDEFINEDP
  (LAMBDA (FN)
    (* True if the user has a function of this name, so that what the compiler knows of it does not hold.)
    (AND (NOT \SYSTEMCODE)
         (OR (LISTP (FGETD FN))
             (AND (CCODEP FN) (NOT (\SYSTEMCODEP (FGETD FN))))
             (GETPROP FN 'EXPR) (MEMB FN LAMS) (MEMB FN NLAMA) (MEMB FN NLAML)))))

(\COMPLAIN
  (LAMBDA (CULPRIT MESSAGE)
    (* Report a fault in the function being compiled.  Compilation goes on.)
    (COND (\MESSAGEHOOK (APPLY* \MESSAGEHOOK CULPRIT MESSAGE))
          (T (PRIN1 "*****(" T)
             (PRIN2 CULPRIT T)
             (PRIN1 " - " T)
             (PRIN1 MESSAGE T)
             (PRIN1 ")" T)
             (TERPRI T))))))
STOP
