(* Building an image.  \LOADUP loads files of the system, compiling each definition with its variables
   local and with no frame unless it binds a special.  It keeps no source, and swaps the code.

   Besides DEFINEQ, these forms of a file mean something to it:
     (SPECVARS ...) (GLOBALVARS ...), and SETQ or RPAQ of a variable   it is special from then on
     (LOCALVARS ...)           these are special no longer
     (NLAMA ...) (NLAML ...)   NLAMBDAs that are called before they are defined
     (\UNCHECKEDFILE)          no datum of the user's reaches its CARs and CDRs, so they test nothing
     (\UNCHECKEDFNS ...)       the same for these functions alone
     (\FRAMEFNS ...)           functions that need a frame with their name
     (\NOSWAPFNS ...)          functions that stay resident
     (\CONSTANTS ...) (\FIELDS ...) (\SLOTS ...)   names for numbers and fields: see core/names.lsp)

(SETQ NOSWAPFNS (COND ((BOUNDP 'NOSWAPFNS) NOSWAPFNS)))

(* True for files whose functions are all called too often to be swapped.)
(SETQ \LOADUP.RESIDENT NIL)

(* What the loadup has learned; \LOADUP.END reports on it and forgets it.)
(SETQ \LOADUP.FRAMEFNS NIL)
(SETQ \LOADUP.UNCHECKED NIL)
(SETQ \LOADUP.NLAMA NIL)
(SETQ \LOADUP.NLAML NIL)
(SETQ \LOADUP.FREE NIL)
(SETQ \LOADUP.USED NIL)
(SETQ \LOADUP.CALLED NIL)
(SETQ \LOADUP.DEFINED NIL)

(SPECVARS \LOADUP.FILE \LOADUP.PENDING \LOADUP.FAULTS)

(DEFINEQ

(\LOADUP
  (NLAMBDA FILES
    (* Load and compile FILES.  Any error ends the program with status 1.)
    (\PACK.BEGIN)
    (MAPC FILES (FUNCTION (LAMBDA (FILE) (\LOADUP.RUN FILE NIL '(PROGN (\LOADUP.READ '\LOADUP.FORM)
                                                                 (\LOADUP.FLUSH))))))))

(\LOADUP.BOOTSTRAP
  (LAMBDA (FILES)
    (* Compile FILES, which are already loaded: first take in all their declarations, then begin with the
       last.)
    (MAPC (DREVERSE (MAPCAR FILES (FUNCTION \LOADUP.SURVEY)))
          (FUNCTION (LAMBDA (SURVEY)
                      (\LOADUP.RUN (CAR SURVEY)
                                   (MAPCAR (CDR SURVEY)
                                           (FUNCTION (LAMBDA (FN) (\UNCOMMENT (LIST FN (GETD FN))))))
                                   '(\LOADUP.FLUSH)))))))

(\LOADUP.SURVEY
  (LAMBDA (FILE)
    (* Take in the declarations of FILE.  The value is a list of FILE and the names that it defines.)
    (CONS FILE (MAPCAR (\LOADUP.RUN FILE NIL '(\LOADUP.READ '\LOADUP.NOTICE)) (FUNCTION CAR)))))

(\LOADUP.RUN
  (LAMBDA (\LOADUP.FILE \LOADUP.PENDING FORM)
    (* Evaluate FORM on behalf of a file.  The value is the definitions that are then waiting.)
    (LET (\LOADUP.FAULTS \FNNAME)
      (COND ((OR (NOT (ERRORSET FORM T)) \LOADUP.FAULTS)
             (\LOADUP.SAY "cannot be loaded" NIL)
             (\EXIT 1)))
      (RECLAIM) (* So that what lasts goes in the highest pages.)
      \LOADUP.PENDING)))

(\LOADUP.READ
  (LAMBDA (FN)
    (\WITHINPUT \LOADUP.FILE '\READFORMS FN)))

(\LOADUP.FORM
  (LAMBDA (FORM)
    (* Definitions wait until a form may need them, so that they can call NLAMBDAs further down.)
    (COND ((\LOADUP.NOTICE FORM)
           (\LOADUP.FLUSH)
           (EVAL (SELECTQ (CAR FORM)
                   ((\CONSTANTS \FIELDS \SLOTS) (\UNCOMMENT FORM))
                   ((RPAQQ SETQQ PUTPROPS ADDTOVAR) (\RESOLVE FORM))
                   (\RESOLVE (\UNCOMMENT FORM))))))))

(\LOADUP.NOTICE
  (LAMBDA (FORM)
    (* Take in a definition or a declaration.  The value is true if FORM remains to be evaluated.)
    (PROG NIL
      (SELECTQ (CAR (LISTP FORM))
        ((* NIL) NIL)
        (DEFINEQ (SETQ \LOADUP.PENDING (NCONC \LOADUP.PENDING (\RESOLVE (\UNCOMMENT (CDR FORM))))))
        (SPECVARS (SETQ SYSSPECVARS (\DECLARE.WITH SYSSPECVARS (CDR FORM))))
        (LOCALVARS (\LOADUP.FLUSH) (SETQ SYSSPECVARS (LDIFFERENCE SYSSPECVARS (CDR FORM))))
        (GLOBALVARS (\DECLARE.VARS 'GLOBALVARS (CDR FORM)))
        (NLAMA (SETQ \LOADUP.NLAMA (APPEND (CDR FORM) \LOADUP.NLAMA)))
        (NLAML (SETQ \LOADUP.NLAML (APPEND (CDR FORM) \LOADUP.NLAML)))
        (\UNCHECKEDFILE (SETQ \LOADUP.UNCHECKED (CONS \LOADUP.FILE \LOADUP.UNCHECKED)))
        (\UNCHECKEDFNS (SETQ \LOADUP.UNCHECKED (APPEND (CDR FORM) \LOADUP.UNCHECKED)))
        (\FRAMEFNS (SETQ \LOADUP.FRAMEFNS (APPEND (CDR FORM) \LOADUP.FRAMEFNS)))
        (\NOSWAPFNS (SETQ NOSWAPFNS (\DECLARE.WITH NOSWAPFNS (CDR FORM))))
        (PROGN (AND (MEMB (CAR FORM) '(SETQ SETQQ RPAQ RPAQQ RPAQ?))
                    (NOT (\DECLAREDP (CADR FORM)))
                    (SETQ SYSSPECVARS (CONS (CADR FORM) SYSSPECVARS)))
               (RETURN T))))))

(\UNCOMMENT
  (LAMBDA (X)
    (* Delete the comments from X, except within what is quoted.)
    (PROG ((HEAD (CONS NIL X)) TAIL ITEM)
           (SETQ TAIL HEAD)
      NEXT (COND ((NLISTP (CDR TAIL)) (RETURN (CDR HEAD)))
                 ((NLISTP (SETQ ITEM (CADR TAIL))))
                 ((EQ (CAR ITEM) '*) (RPLACD TAIL (CDDR TAIL)) (GO NEXT))
                 ((AND (MEMB (CAR ITEM) '(QUOTE BQUOTE)) (LISTP (CDR ITEM)) (NULL (CDDR ITEM))))
                 ((EQ (CAR ITEM) 'SELECTQ) (\UNCOMMENT.SELECTQ ITEM))
                 (T (RPLACA (CDR TAIL) (\UNCOMMENT ITEM))))
           (SETQ TAIL (CDR TAIL))
           (GO NEXT))))

(\UNCOMMENT.SELECTQ
  (LAMBDA (FORM)
    (* A list of keys may begin with a star, so it is set aside meanwhile.)
    (LET ((KEYS (MAPCON (CDR (LISTP (CDR FORM)))
                        (FUNCTION (LAMBDA (TAIL)
                                    (AND (CDR TAIL) (LISTP (CAR TAIL)) (LISTP (CAAR TAIL))
                                         (PROG1 (LIST (CONS (CAR TAIL) (CAAR TAIL)))
                                                (RPLACA (CAR TAIL) NIL))))))))
      (RPLACD FORM (\UNCOMMENT (CDR FORM)))
      (MAPC KEYS (FUNCTION (LAMBDA (PAIR) (RPLACA (CAR PAIR) (CDR PAIR))))))))

(\LOADUP.FLUSH
  (LAMBDA NIL
    (* Compile the definitions that are waiting.)
    (LET ((NLAMA \LOADUP.NLAMA) (NLAML \LOADUP.NLAML) LAMS \KNOWNFNS
          (ENTRIES (MAPCAR \LOADUP.PENDING
                           (FUNCTION (LAMBDA (ENTRY) (CONS (CAR ENTRY) (\ENTRYDEFINITION ENTRY)))))))
      (SETQ \LOADUP.PENDING NIL)
      (AND ENTRIES (\DECLARE.TYPES ENTRIES))
      (MAPC ENTRIES (FUNCTION (LAMBDA (ENTRY) (\LOADUP.DEFINE (SETQ \FNNAME (CAR ENTRY)) (CDR ENTRY)))))
      (SETQ \FNNAME NIL))))

(\LOADUP.DEFINE
  (LAMBDA (NAME DEF)
    (* Compile DEF as a function of the system, and make it the definition of NAME.)
    (LET ((\SYSTEMCODE T) (SPECVARS NIL) (LOCALVARS T) (\NAMEDFRAMES (MEMB NAME \LOADUP.FRAMEFNS))
          (\MESSAGEHOOK '\LOADUP.COMPLAIN) (\FREEVARHOOK '\LOADUP.NOTEFREE) (\SPECIALHOOK '\LOADUP.NOTEUSE)
          (\CHECKLISTS (NOT (OR (MEMB \LOADUP.FILE \LOADUP.UNCHECKED) (MEMB NAME \LOADUP.UNCHECKED))))
          \CHECKBOUND ALAMS)
      (AND (EQ (CAR DEF) 'NLAMBDA)
           (ASSOC NAME \LOADUP.CALLED)
           (\LOADUP.COMPLAIN (CDR (ASSOC NAME \LOADUP.CALLED))
                             "has called this NLAMBDA as a LAMBDA: declare it there with NLAMA or NLAML"))
      (AND (MEMB NAME \LOADUP.DEFINED) (\LOADUP.SAY "is redefined" NIL))
      (SETQ \LOADUP.DEFINED (CONS NAME \LOADUP.DEFINED))
      (MAPC (\COMPILE NAME DEF)
            (FUNCTION (LAMBDA (UNIT)
                        (AND (\LOADUP.INTERNALP (LAPUNIT.NAME UNIT) NAME) (\LOADUP.FORGETPARAMETERS UNIT))
                        (PUTD (LAPUNIT.NAME UNIT)
                              (COND ((OR \LOADUP.RESIDENT (MEMB NAME NOSWAPFNS)) (\LAP UNIT))
                                    (T (\SWAPOUT (\LAP UNIT))))))))
      (MAPC ALAMS (FUNCTION (LAMBDA (FN)
                              (OR (ASSOC FN \LOADUP.CALLED)
                                  (SETQ \LOADUP.CALLED (CONS (CONS FN NAME) \LOADUP.CALLED)))))))))

(\LOADUP.INTERNALP
  (LAMBDA (FN OWNER)
    (* True if FN is a subfunction of OWNER, or has a name like \THIS.)
    (OR (NOT (STREQUAL (MKSTRING FN) (MKSTRING OWNER)))
        (AND (EQ (NTHCHAR FN 1) '\) (IGREATERP (NCHARS FN) 2)))))

(\LOADUP.FORGETPARAMETERS
  (LAMBDA (UNIT)
    (* Nobody asks what an internal function calls its parameters, and each name would take room.)
    (LET ((NAMES '(U V W X Y Z)))
      (AND (ILEQ (LENGTH (LAPUNIT.PARAMETERS UNIT)) (LENGTH NAMES))
           (MAP (LAPUNIT.PARAMETERS UNIT)
                (FUNCTION (LAMBDA (TAIL) (RPLACA TAIL (CAR NAMES)) (SETQ NAMES (CDR NAMES)))))))))

(\LOADUP.NOTEFREE
  (LAMBDA (VAR)
    (OR (ASSOC VAR \LOADUP.FREE) (SETQ \LOADUP.FREE (CONS (CONS VAR \FNNAME) \LOADUP.FREE)))))

(\LOADUP.NOTEUSE
  (LAMBDA (VAR)
    (* VAR is not declared.  Remember where that was first so, in case it is declared later: by its name,
       so that the atom need not last, and under its length and first character.)
    (LET* ((KEY (IPLUS (CHCON1 VAR) (ITIMES 128 (NCHARS VAR))))
           (GROUP (OR (ASSOC KEY \LOADUP.USED) (CAR (SETQ \LOADUP.USED (CONS (LIST KEY) \LOADUP.USED))))))
      (OR (SASSOC (MKSTRING VAR) (CDR GROUP))
          (RPLACD GROUP (CONS (CONS (CONCAT VAR) \FNNAME) (CDR GROUP)))))
    NIL))

(\LOADUP.COMPLAIN
  (LAMBDA (CULPRIT MESSAGE)
    (SETQ \LOADUP.FAULTS T)
    (\LOADUP.SAY MESSAGE CULPRIT)))

(\LOADUP.SAY
  (LAMBDA (MESSAGE CULPRIT)
    (MAPC (LIST \LOADUP.FILE \FNNAME CULPRIT)
          (FUNCTION (LAMBDA (X) (COND (X (PRIN1 X T) (PRIN1 ": " T))))))
    (PRIN1 MESSAGE T)
    (TERPRI T)))

(\LOADUP.END
  (LAMBDA (KEEPNAMES)
    (* Report what is still undeclared or undefined, with the first function that uses each.
       KEEPNAMES leaves the constants and fields declared, for a loadup that starts from this image.)
    (OR KEEPNAMES (\FORGETNAMES))
    (\LOADUP.REPORT "Undeclared free variables:"
                    (SUBSET \LOADUP.FREE (FUNCTION (LAMBDA (USE) (NOT (\DECLAREDP (CAR USE)))))))
    (\LOADUP.REPORT "Declared special only after a use:"
                    (SUBSET (MAPCONC \LOADUP.USED (FUNCTION CDR))
                            (FUNCTION (LAMBDA (USE)
                                        (AND (\FINDATOM (CAR USE)) (\DECLAREDP (\FINDATOM (CAR USE))))))))
    (\LOADUP.REPORT "Undefined functions:"
                    (SUBSET \LOADUP.CALLED (FUNCTION (LAMBDA (USE) (NOT (GETD (CAR USE)))))))
    (AND CLISPARRAY (CLRHASH CLISPARRAY))
    (SETQ \LOADUP.FREE (SETQ \LOADUP.CALLED (SETQ \LOADUP.DEFINED (SETQ \LOADUP.USED NIL))))
    (SETQ \LOADUP.FRAMEFNS (SETQ \LOADUP.NLAMA (SETQ \LOADUP.NLAML (SETQ \LOADUP.UNCHECKED NIL))))
    (\PACK.END)))

(\LOADUP.REPORT
  (LAMBDA (TITLE USES)
    (COND (USES (PRIN1 TITLE T)
                (TERPRI T)
                (MAPC (REVERSE USES) (FUNCTION (LAMBDA (USE)
                                                 (MAPC (LIST "  " (CAR USE) " in " (CDR USE))
                                                       (FUNCTION (LAMBDA (X) (PRIN1 X T))))
                                                 (TERPRI T)))))))))
STOP
