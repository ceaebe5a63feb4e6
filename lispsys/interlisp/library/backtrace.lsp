(* Going along the stack frame by frame, and printing it.)

(\FRAMEFNS MAPDL SEARCHPDL DUMMYFRAMEP REALFRAMEP REALSTKNTH BACKTRACE BAKTRACE)

(GLOBALVARS BAKTRACELST)
(SETQ BAKTRACELST NIL)

(* The bits of BACKTRACE's FLAGS.)
(\CONSTANTS (BT.VARIABLES 1) (BT.FORMS 2) (BT.SUBRARGS 4) (BT.NONAMES 8) (BT.ACCESS 16))

(DEFINEQ

(\STARTTWIN
  (LAMBDA (POS HERE)
    (COND (POS (\TWIN POS HERE)) (T (\CLINK HERE)))))

(\STARTPOSITION
  (LAMBDA (X HERE)
    (COND (X (\POSITION X HERE)) (T (\OUTWARD (\POSITION NIL HERE))))))

(SEARCHPDL
  (LAMBDA (SRCHFN SRCHPOS)
    (* (name . pointer) for the first frame above SRCHPOS of whose name and pointer SRCHFN is true.)
    (\SEARCHFRAMES SRCHFN (\POSITION SRCHPOS (\CAPTURE)) T)))

(MAPDL
  (LAMBDA (MAPDLFN MAPDLPOS)
    (* Applies MAPDLFN to the name of each frame above MAPDLPOS and a pointer to it.)
    (\SEARCHFRAMES MAPDLFN (\POSITION MAPDLPOS (\CAPTURE)))))

(\SEARCHFRAMES
  (LAMBDA (FN POS STOP)
    (PROG (POINTER)
      LP  (COND ((NULL (SETQ POS (\OUTWARD POS))) (RETURN NIL))
                ((AND (APPLY* FN (\FULLNAME POS) (SETQ POINTER (\POINTERTO POS))) STOP)
                 (RETURN (CONS (\FULLNAME POS) POINTER))))
          (GO LP))))

(DUMMYFRAMEP
  (LAMBDA (POS)
    (* True of a frame that would not be there if the code were compiled, or that the system made for itself.)
    (NOT (\REALFRAMEP (\STARTPOSITION POS (\CAPTURE))))))

(\REALFRAMEP
  (LAMBDA (POS INTERPFLG)
    (LET ((NAME (\POSNAME POS)))
      (COND ((OR (EQ NAME '*PROG*LAM) (\INTERNALNAMEP NAME)) NIL)
            ((AND (POS.CALLS POS) (OR (EQ NAME 'APPLY*) (\SPECIALFORMP NAME))) (AND INTERPFLG T))
            (T T)))))

(\INTERNALNAMEP
  (LAMBDA (NAME)
    (EQ (NTHCHAR NAME 1) '\)))

(REALFRAMEP
  (LAMBDA (POS INTERPFLG)
    (* True unless the frame is a dummy. INTERPFLG counts those of COND, SETQ and the other special forms.)
    (\REALFRAMEP (\STARTPOSITION POS (\CAPTURE)) INTERPFLG)))

(REALSTKNTH
  (LAMBDA (N POS INTERPFLG OLDPOS)
    (* STKNTH, counting only the frames of which REALFRAMEP is true.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (PROG ((LEFT (ABS (FIX N))))
      LP  (AND (OR (NULL POS) (EQ LEFT 0)) (RETURN (\POINTERTO POS OLDPOS)))
          (AND (SETQ POS (\OUTWARD POS (IGREATERP N 0))) (\REALFRAMEP POS INTERPFLG) (SETQ LEFT (SUB1 LEFT)))
          (GO LP))))

(BACKTRACE
  (LAMBDA (IPOS EPOS FLAGS FILE)
    (* Prints the frames from IPOS to EPOS. FLAGS is the sum of 1 for their variables, as by default, 2 for
       the forms being evaluated, 4 for the arguments of SUBRs, 8 to leave out the names, and 16 to follow the
       access chain.)
    (OR (\FLAGP BT.NONAMES (SETQ FLAGS (OR FLAGS BT.VARIABLES))) (PRINT 'UNTRACE: (OR FILE T)))
    (\PRINTFRAMES (\STARTPOSITION IPOS (\CAPTURE)) (\POSITION (OR EPOS T) (\CAPTURE)) FLAGS (OR FILE T))
    T))

(BAKTRACE
  (LAMBDA (IPOS EPOS SKIPFNS FLAGS FILE)
    (* BACKTRACE without the frames of whose names one of SKIPFNS is true, and shortened by BAKTRACELST.)
    (\PRINTFRAMES (\STARTPOSITION IPOS (\CAPTURE)) (\POSITION (OR EPOS T) (\CAPTURE)) (OR FLAGS 0) (OR FILE T)
                  (MKLIST SKIPFNS) BAKTRACELST)))

(\FLAGP
  (LAMBDA (BITS FLAGS)
    (NEQ 0 (LOGAND BITS FLAGS))))

(\PRINTFRAMES
  (LAMBDA (POS LAST FLAGS FILE SKIPFNS SHORTFORMS)
    (PROG (FRAMES)
      LP  (SETQ FRAMES (CONS (CONS (\POSNAME POS) POS) FRAMES))
          (AND (NOT (\SAMEPOSITIONP POS LAST)) (SETQ POS (\OUTWARD POS (\FLAGP BT.ACCESS FLAGS))) (GO LP))
          (MAPC (\SHORTENED (DREVERSE FRAMES) SHORTFORMS)
                (FUNCTION (LAMBDA (FRAME)
                            (COND ((NLISTP FRAME) (PRINT FRAME FILE T))
                                  ((NOTANY SKIPFNS (FUNCTION (LAMBDA (FN) (APPLY* FN (CAR FRAME)))))
                                   (\PRINTFRAME (CDR FRAME) FLAGS FILE)))))))))

(\SHORTENED
  (LAMBDA (FRAMES SHORTFORMS)
    (* FRAMES are lists that begin with a name. Each run of them that an entry of SHORTFORMS matches is
       replaced by its key, if it has one. An entry is (name key . pattern) or (name (key . pattern) ...).)
    (PROG (RESULT CHOICES REST)
           (OR SHORTFORMS (RETURN FRAMES))
      NEXT (OR FRAMES (RETURN (DREVERSE RESULT)))
           (SETQ CHOICES (LISTP (CDR (ASSOC (CAAR FRAMES) SHORTFORMS))))
           (AND CHOICES (NLISTP (CAR CHOICES)) (SETQ CHOICES (LIST CHOICES)))
      TRY  (COND ((NLISTP CHOICES)
                  (SETQ RESULT (CONS (CAR FRAMES) RESULT))
                  (SETQ FRAMES (CDR FRAMES)))
                 ((SETQ REST (\AFTERPATTERN (CDR (LISTP (CAR CHOICES))) (CDR FRAMES)))
                  (AND (CAAR CHOICES) (SETQ RESULT (CONS (MKATOM (CAAR CHOICES)) RESULT)))
                  (SETQ FRAMES (CAR REST)))
                 (T (SETQ CHOICES (CDR CHOICES)) (GO TRY)))
           (GO NEXT))))

(\AFTERPATTERN
  (LAMBDA (PATTERN FRAMES)
    (* NIL, or a list of what is left of FRAMES after a match. In PATTERN a list holds alternatives, & is any
       frame and - is none. Dummy frames need not be named.)
    (PROG ((WANTED (CAR (LISTP PATTERN))) (NAME (CAAR FRAMES)) REST)
      (RETURN (COND ((NLISTP PATTERN) (LIST FRAMES))
                    ((EQ WANTED '-) (\AFTERPATTERN (CDR PATTERN) FRAMES))
                    ((LISTP WANTED)
                     (SOME WANTED (FUNCTION (LAMBDA (CHOICE)
                                              (SETQ REST (\AFTERPATTERN (APPEND (MKLIST CHOICE) (CDR PATTERN))
                                                                        FRAMES)))))
                     REST)
                    ((NULL FRAMES) NIL)
                    ((EQ WANTED NAME) (\AFTERPATTERN (CDR PATTERN) (CDR FRAMES)))
                    ((OR (MEMB NAME '(NIL *PROG*LAM)) (\INTERNALNAMEP NAME) (\SPECIALFORMP NAME))
                     (\AFTERPATTERN PATTERN (CDR FRAMES)))
                    ((EQ WANTED '&) (\AFTERPATTERN (CDR PATTERN) (CDR FRAMES))))))))

(\PRINTFRAME
  (LAMBDA (POS FLAGS FILE)
    (LET ((FORM (AND (\FLAGP BT.FORMS FLAGS) (CAR (\BLIPCELLS '*FORM* POS)))))
      (AND FORM (\PRINTBINDING '*FORM* (\BLIPCONTENTS FORM) FILE)))
    (AND (NULL (POS.CALLS POS))
         (\FLAGP (LOGOR BT.VARIABLES BT.SUBRARGS) FLAGS)
         (\PRINTBINDINGS (POS.TWIN POS) FILE))
    (AND (\FLAGP BT.SUBRARGS FLAGS)
         (MAP (REVERSE (\UNNAMED POS))
              (FUNCTION (LAMBDA (ARGS) (\PRINTBINDING (PACK* "*ARG" (LENGTH ARGS)) (CAR ARGS) FILE)))))
    (OR (\FLAGP BT.NONAMES FLAGS) (PRINT (\POSNAME POS) FILE T))))

(\CALLSFROM
  (LAMBDA (TWIN LAST WITHIN)
    (* The break package's backtrace: (name twin form) for what is under way from TWIN to LAST. A real frame
       has no form. Between those are the forms that the interpreter is at, named if a function with no frame
       has been entered; with WITHIN, also those in the first frame.)
    (PROG (CALLS)
      LP  (AND WITHIN (SETQ CALLS (\ADDFORMS (\OWNBLIPS TWIN) TWIN CALLS)))
          (SETQ CALLS (CONS (LIST (\POSNAME (LIST TWIN NIL)) TWIN) CALLS))
          (SETQ WITHIN T)
          (AND (NEQ (\ENVOF TWIN) (\ENVOF LAST)) (SETQ TWIN (\CLINK TWIN)) (GO LP))
          (RETURN (DREVERSE CALLS)))))

(\ADDFORMS
  (LAMBDA (BLIPS TWIN CALLS)
    (PROG (NEWER FORM FN)
      LP  (OR BLIPS (RETURN CALLS))
          (SETQ FN (CAR (SETQ FORM (LISTP (CADAR BLIPS)))))
          (COND ((AND FORM (NOT (MEMB FN '(BREAK1 SAVESET))))
                 (OR (AND (LITATOM FN) (GETD FN) (NOT (\USERFRAMEP FN)) (OR NEWER (NEQ FN (CAAR CALLS)))
                          (OR (\SPECIALFORMP FN) (NEQ (CAR NEWER) FORM)))
                     (SETQ FN NIL))
                 (SETQ CALLS (CONS (LIST FN TWIN FORM) CALLS))))
          (SETQ NEWER (CAR BLIPS))
          (SETQ BLIPS (CDR BLIPS))
          (GO LP))))

(\PRINTCALLS
  (LAMBDA (CALLS FLAGS FILE SKIP)
    (* SKIP is a predicate of the names to leave out.)
    (MAPC (\SHORTENED CALLS BAKTRACELST)
          (FUNCTION (LAMBDA (CALL)
                      (COND ((NLISTP CALL) (PRINT CALL FILE T))
                            ((AND (CAR CALL) (NOT (AND SKIP (APPLY* SKIP (CAR CALL)))))
                             (AND (NULL (CDDR CALL)) (\FLAGP BT.VARIABLES FLAGS)
                                  (\PRINTBINDINGS (CADR CALL) FILE))
                             (PRINT (CAR CALL) FILE T)))
                      (AND (CDDR (LISTP CALL)) (\FLAGP BT.FORMS FLAGS)
                           (\PRINTBINDING '*FORM* (CADDR CALL) FILE)))))
    T))

(\SPECIALFORMP
  (LAMBDA (FN)
    (AND (SUBRP FN) (MEMB (ARGTYPE FN) '(1 3)))))

(\PRINTBINDINGS
  (LAMBDA (TWIN FILE)
    (* The last first, as they lie on the stack.)
    (MAP2C (REVERSE (\BINDINGS 'ELTD TWIN)) (REVERSE (\BINDINGS 'ELT TWIN))
           (FUNCTION (LAMBDA (NAME VALUE) (\PRINTBINDING NAME VALUE FILE))))))

(\PRINTBINDING
  (LAMBDA (NAME VALUE FILE)
    (COND ((NOT (\INTERNALNAMEP NAME))
           (SPACES 3 FILE)
           (PRIN2 NAME FILE T)
           (SPACES 1 FILE)
           (RESETFORM (PRINTLEVEL 3 12) (PRINT VALUE FILE T))))))
)
