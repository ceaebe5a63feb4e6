(* Going along the stack: the frames one by one, and the interpreter's blips among them.)

(\FRAMEFNS MAPDL SEARCHPDL DUMMYFRAMEP REALFRAMEP REALSTKNTH BACKTRACE BAKTRACE BLIPVAL BLIPSCAN \BLIPSAT)

(DEFINEQ

(\STARTTWIN
  (LAMBDA (POS HERE)
    (COND (POS (\TWIN POS HERE)) (T (\CLINK HERE)))))

(SEARCHPDL
  (LAMBDA (SRCHFN SRCHPOS)
    (* (name . pointer) for the first frame above SRCHPOS of whose name and pointer SRCHFN is true.)
    (\SEARCHTWINS SRCHFN (\CLINK (\TWIN SRCHPOS (\CAPTURE))) T)))

(MAPDL
  (LAMBDA (MAPDLFN MAPDLPOS)
    (* Applies MAPDLFN to the name of each frame above MAPDLPOS and a pointer to it.)
    (\SEARCHTWINS MAPDLFN (\CLINK (\TWIN MAPDLPOS (\CAPTURE))))))

(\SEARCHTWINS
  (LAMBDA (FN TWIN STOP)
    (PROG (POS)
      LP  (COND ((NULL TWIN) (RETURN NIL))
                ((AND (APPLY* FN (\TWINNAME TWIN) (SETQ POS (\NEWPOINTER TWIN))) STOP)
                 (RETURN (CONS (\TWINNAME TWIN) POS))))
          (SETQ TWIN (\CLINK TWIN))
          (GO LP))))

(DUMMYFRAMEP
  (LAMBDA (POS)
    (* True of the frame of a compiled PROG or open LAMBDA, which is no call of a function.)
    (EQ (\TWINNAME (\STARTTWIN POS (\CAPTURE))) '*PROG*LAM)))

(\REALTWINP
  (LAMBDA (TWIN INTERPFLG)
    (COND ((EQ (\TWINNAME TWIN) 'PROG) INTERPFLG)
          (T (AND (NEQ (\TWINNAME TWIN) '*PROG*LAM) (NEQ (CHCON1 (\TWINNAME TWIN)) 92))))))

(REALFRAMEP
  (LAMBDA (POS INTERPFLG)
    (* True unless the frame is one that the system made for itself. INTERPFLG counts those of PROGs.)
    (\REALTWINP (\STARTTWIN POS (\CAPTURE)) INTERPFLG)))

(REALSTKNTH
  (LAMBDA (N POS INTERPFLG OLDPOS)
    (* STKNTH, counting only such frames.)
    (SETQ POS (\TWIN POS (\CAPTURE)))
    (PROG ((STEP (COND ((MINUSP N) -1) (T 1))))
      LP  (AND (OR (NULL POS) (EQ N 0)) (RETURN (\NEWPOINTER POS OLDPOS)))
          (AND (SETQ POS (\NTHTWIN STEP POS)) (\REALTWINP POS INTERPFLG) (SETQ N (IDIFFERENCE N STEP)))
          (GO LP))))

(BACKTRACE
  (LAMBDA (IPOS EPOS FLAGS FILE)
    (* Prints the frames from IPOS to EPOS. FLAGS is the sum of 1 for their variables, as by default, 2 for
       the forms being evaluated, 8 to leave out the names, and 16 to follow the access chain.)
    (AND (EQ 0 (LOGAND (SETQ FLAGS (OR FLAGS 1)) 8)) (PRINT 'UNTRACE: (OR FILE T)))
    (\PRINTTWINS (\STARTTWIN IPOS (\CAPTURE)) (\TWIN (OR EPOS T) (\CAPTURE)) FLAGS (OR FILE T))))

(BAKTRACE
  (LAMBDA (IPOS EPOS SKIPFNS FLAGS FILE)
    (* BACKTRACE without the frames of whose names one of SKIPFNS is true.)
    (\PRINTTWINS (\STARTTWIN IPOS (\CAPTURE)) (\TWIN (OR EPOS T) (\CAPTURE)) (OR FLAGS 0) (OR FILE T)
                 (FUNCTION (LAMBDA (NAME) (SOME (MKLIST SKIPFNS) (FUNCTION (LAMBDA (FN) (APPLY* FN NAME)))))))
    NIL))

(\PRINTTWINS
  (LAMBDA (TWIN LAST FLAGS FILE SKIP)
    (\PRINTCALLS (\CALLSFROM TWIN LAST NIL (NEQ 0 (LOGAND FLAGS 16))) FLAGS FILE SKIP)))

(\CALLSFROM
  (LAMBDA (TWIN LAST WITHIN ACCESS)
    (* (name twin form) for what is under way from TWIN to LAST. A frame has no form. Between the frames are
       the forms that the interpreter is at, named if a function with no frame has been entered; with WITHIN,
       also those in the first frame. Finding them takes as long as the stack is deep, so that stops after 60
       frames.)
    (PROG ((ALL (\BLIPSAT TWIN)) (LEFT 60) OLDER CALLS)
      LP  (COND ((MINUSP (SETQ LEFT (SUB1 LEFT))) (SETQ ALL (SETQ OLDER NIL)))
                (T (SETQ OLDER (\BLIPSAT (\CLINK TWIN)))))
          (AND WITHIN (SETQ CALLS (\ADDFORMS (LDIFF ALL (NLEFT ALL (LENGTH OLDER))) TWIN CALLS)))
          (SETQ CALLS
                (CONS (LIST (COND ((EQ (\TWINNAME TWIN) 'PROG) '*PROG*LAM) (T (\TWINNAME TWIN))) TWIN) CALLS))
          (COND ((EQ (\ENVOF TWIN) (\ENVOF LAST)) (SETQ TWIN NIL))
                (ACCESS (SETQ TWIN (\ALINK TWIN)) (SETQ ALL (AND (IGREATERP LEFT 0) (\BLIPSAT TWIN))))
                (T (SETQ TWIN (\CLINK TWIN)) (SETQ ALL OLDER)))
          (SETQ WITHIN T)
          (COND (TWIN (GO LP)) (T (RETURN (DREVERSE CALLS)))))))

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
    (MAPC CALLS (FUNCTION (LAMBDA (CALL)
                            (COND ((AND (CAR CALL) (NOT (AND SKIP (APPLY* SKIP (CAR CALL)))))
                                   (AND (NULL (CDDR CALL)) (NEQ 0 (LOGAND FLAGS 5))
                                        (\PRINTBINDINGS (CADR CALL) FILE))
                                   (AND (EQ 0 (LOGAND FLAGS 8)) (PRINT (CAR CALL) FILE T))))
                            (AND (CDDR CALL) (NEQ 0 (LOGAND FLAGS 2))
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
    (COND ((NEQ (CHCON1 NAME) 92)
           (SPACES 3 FILE)
           (PRIN2 NAME FILE T)
           (SPACES 1 FILE)
           (RESETFORM (PRINTLEVEL 3 12) (PRINT VALUE FILE T))))))

(\BLIPSAT
  (LAMBDA (TWIN)
    (* The blips of the frame and its callers. The kernel reads them off the stack, so it is put back there.)
    (AND TWIN (\ENVAPPLY 'BLIPVAL '\BLIPSBACK (LIST (\CLINK (\CAPTURE))) TWIN TWIN))))

(\BLIPSBACK
  (LAMBDA (TWIN)
    (\RESUME TWIN (\BLIPS))))

(\OWNBLIPS
  (LAMBDA (TWIN)
    (PROG ((ALL (\BLIPSAT TWIN)))
          (RETURN (LDIFF ALL
                         (NTH ALL (ADD1 (IDIFFERENCE (LENGTH ALL) (LENGTH (\BLIPSAT (\CLINK TWIN)))))))))))

(BLIPVAL
  (LAMBDA (BLIPTYP IPOS FLG)
    (* The FLGth *FORM*, *TAIL* or *FN* from the frame IPOS; for T, how many that frame has.)
    (SETQ IPOS (\STARTTWIN IPOS (\CAPTURE)))
    (COND ((EQ FLG T) (LENGTH (\OWNBLIPS IPOS)))
          (T (PROG ((BLIP (CAR (NTH (\BLIPSAT IPOS) (OR FLG 1)))))
                   (RETURN (SELECTQ BLIPTYP
                             (*FORM* (CADR BLIP))
                             (*TAIL* (CDR BLIP))
                             (*FN* (CAAR BLIP))
                             (\GIVEUP 27 BLIPTYP))))))))

(BLIPSCAN
  (LAMBDA (BLIPTYP IPOS)
    (* A pointer to the first frame from IPOS that has a blip.)
    (SETQ IPOS (\STARTTWIN IPOS (\CAPTURE)))
    (PROG NIL
      LP  (COND ((AND IPOS (NULL (\OWNBLIPS IPOS))) (SETQ IPOS (\CLINK IPOS)) (GO LP)))
          (RETURN (\NEWPOINTER IPOS)))))
)
