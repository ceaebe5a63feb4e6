(* What the compiler is told: declarations, and the variables through which a dialect steers it.)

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
(SETQ COMPILETYPELST NIL)

(* A hash array of the functions met in the present job, or NIL.  It has T for each LAMBDA that is to be
   compiled, and ASSUMED for each function on ALAMS.)
(SETQ \KNOWNFNS NIL)

(* Which calls are linked: see \LINKP.)
(SETQ LINKFNS NIL)
(SETQ NOLINKFNS '(HELP ERRORX ERRORSET EVALV FAULTEVAL INTERRUPT SEARCHPDL MAPDL BREAK1 EDITE EDITL))

(* The file that is being written, or NIL.)
(SETQ LCFIL NIL)

(* The hooks: functions, or NIL.  docs/insides/dialects.md describes them.)
(SETQ \FORMHOOK NIL)
(SETQ \SPECIALHOOK NIL)
(SETQ \FREEVARHOOK NIL)
(SETQ \MESSAGEHOOK NIL)

(* The modes.)
(SETQ \NAMEDFRAMES T)
(SETQ \CHECKBOUND NIL)
(SETQ \CHECKLISTS T)
(SETQ \CHECKARGCOUNT NIL)
(SETQ \CLEARVALUES NIL)
(SETQ \SYSTEMCODE NIL)

(SETQ \ESCAPECOUNT 0)
(SETQ \FNNAME NIL)
(SETQ \SP NIL)

(* While a block is compiled: a hash array from its functions, by either name, to their names in it;
   and its inner functions.)
(SETQ \RENAMES NIL)
(SETQ \INNERFNS NIL)

(GLOBALVARS CLISPCHARRAY)

(* The state of the first pass, and then of the second.)
(SPECVARS \VARS \OUTERVARS \BLOCKS \FREEVARS \CALLSOUT \APPLIES \UNITS \INSTRUCTIONS \SUBFNCOUNT)
(SPECVARS \CODE \STUBS \FRAMELIST \HOLDS \UNREACHABLE \LABELCOUNT \EXIT \SELFLABEL \INLOOP
          \LASTAC \HOMES \LAZYFRAMES \DESCRIPTIONS \LABELNAMES)

(\CONSTANTS (CH.DOLLAR (CHCON1 "$")))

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

(LOADTIMECONSTANT
  (LAMBDA (VALUE)
    (* Its argument.  Compiled, that is evaluated once, when the code is loaded or stored.)
    VALUE))

(DEFERREDCONSTANT
  (LAMBDA (VALUE)
    (* Its argument.  Compiled, that is evaluated once, when the call is first reached.)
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
       the temporaries of translators, which the system's long lists never have.)
    (COND ((MEMB NAME LOCALVARS) NIL)
          ((EQ LOCALVARS T) (AND (\DECLAREDP NAME) T))
          ((AND (EQ (CHCON1 NAME) CH.DOLLAR) (EQ (NTHCHARCODE NAME 2) CH.DOLLAR))
           (AND (MEMB NAME SPECVARS) T))
          (T T))))

(\CALLTYPE
  (LAMBDA (FN)
    (* The ARGTYPE by which a call of FN is compiled, or NIL if nothing is known of it.)
    (COND ((MEMB FN NLAMA) TAKES.ONELIST)
          ((MEMB FN NLAML) TAKES.FORMS)
          ((\DECLAREDLAMBDAP FN) TAKES.VALUES)
          (T (\ARGTYPE FN)))))

(\DECLAREDLAMBDAP
  (LAMBDA (FN)
    (OR (AND \KNOWNFNS (EQ (GETHASH FN \KNOWNFNS) T)) (MEMB FN LAMS))))

(\DECLARE.TYPES
  (LAMBDA (SOURCES)
    (* Note how the functions take their arguments.  SOURCES pairs their names with their definitions.
       The caller has rebound NLAMA, NLAML and \KNOWNFNS.)
    (OR \KNOWNFNS (SETQ \KNOWNFNS (LIST (HARRAY (IPLUS 10 (ITIMES 2 (LENGTH SOURCES)))))))
    (MAPC SOURCES (FUNCTION (LAMBDA (SOURCE)
                              (LET ((NAME (CAR SOURCE)))
                                (AND (MEMB NAME NLAMA) (SETQ NLAMA (REMOVE NAME NLAMA)))
                                (AND (MEMB NAME NLAML) (SETQ NLAML (REMOVE NAME NLAML)))
                                (SELECTQ (\DEFINITIONTYPE (CDR SOURCE))
                                  (TAKES.ONELIST (SETQ NLAMA (CONS NAME NLAMA)))
                                  (TAKES.FORMS (SETQ NLAML (CONS NAME NLAML)))
                                  (PUTHASH NAME T \KNOWNFNS))))))))

(\DECLARE.ASSUMED
  (LAMBDA (FN)
    (* Put FN on ALAMS.  A long job searches only what was there before it began.)
    (COND ((AND \KNOWNFNS (GETHASH FN \KNOWNFNS)))
          (T (OR (MEMB FN (OR (AND \KNOWNFNS (GETHASH T \KNOWNFNS)) ALAMS)) (SETQ ALAMS (CONS FN ALAMS)))
             (COND (\KNOWNFNS (PUTHASH FN 'ASSUMED \KNOWNFNS)
                              (OR (GETHASH T \KNOWNFNS) (PUTHASH T ALAMS \KNOWNFNS))))))))

(\LINKP
  (LAMBDA (FN)
    (* True if a call of FN is to keep the definition that FN has when the code is loaded.)
    (COND (\SYSTEMCODE T)
          ((OR \FORMHOOK (EQ FN \FNNAME) (MEMB FN NOLINKFNS) (AND \RENAMES (GETHASH FN \RENAMES))) NIL)
          ((MEMB FN LINKFNS) T)
          ((EQ NOLINKFNS T) NIL)
          (T (OR \RENAMES (EQ LINKFNS T))))))

(\ENTRYDEFINITION
  (LAMBDA (ENTRY)
    (* The definition in an argument of DEFINEQ.)
    (COND ((CDDR ENTRY) (CONS 'LAMBDA (CDR ENTRY)))
          (T (CADR ENTRY)))))

(\DEFINITIONTYPE
  (LAMBDA (DEF)
    (COND ((AND (CADR DEF) (NLISTP (CADR DEF)))
           (COND ((EQ (CAR DEF) 'NLAMBDA) TAKES.ONELIST) (T TAKES.ANYVALUES)))
          ((EQ (CAR DEF) 'NLAMBDA) TAKES.FORMS)
          (T TAKES.VALUES))))

(\REDEFINEDP
  (LAMBDA (FN)
    (* True if the user has a function of this name, so that what the compiler knows of it does not hold.)
    (AND (NOT \SYSTEMCODE)
         (OR (EXPRP FN)
             (AND (CCODEP FN) (NOT (\SYSTEMCODEP (FGETD FN))))
             (GETPROP FN 'EXPR) (\DECLAREDLAMBDAP FN) (MEMB FN NLAMA) (MEMB FN NLAML)))))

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
