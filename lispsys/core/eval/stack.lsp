(* Stack pointers, and the functions that look at frames and return from them. A stack pointer holds a twin,
   the kernel's copy of a frame (see kernel/eval/spaghetti.mac), or NIL once it is released.
   Each public function has a frame of its own, which is what NIL as a position stands for.)

(GLOBALVARS \STACKTYPE CLEARSTKLST NOCLEARSTKLST RESETFORMS)

(\FRAMEFNS STKPOS STKNTH STKNAME SETSTKNAME STKNTHNAME STKSCAN FRAMESCAN STKARG STKARGNAME SETSTKARG
           SETSTKARGNAME STKNARGS VARIABLES STKARGS EVALV ENVEVAL ENVAPPLY STKEVAL STKAPPLY RETEVAL RETAPPLY
           RETFROM RETTO COPYSTK \APPLYFUNARG \MAKEFUNARG)

(SETQ \STACKTYPE (COND ((BOUNDP '\STACKTYPE) \STACKTYPE) (T (\NEWTYPE 'STACKP 1 1))))
(SETQ CLEARSTKLST T)
(SETQ NOCLEARSTKLST NIL)
(SETQ RESETFORMS (UNION '((\CLEARSTACKS)) RESETFORMS))
(PUTPROP 'STACKP '\EQP '\SAMEFRAME)
(DEFPRINT 'STACKP '\STACKPARTS)

(DEFINEQ

(\ENVOF
  (LAMBDA (TWIN)
    (ELT TWIN 1)))

(\CLINK
  (LAMBDA (TWIN)
    (ELTD TWIN 1)))

(\ALINK
  (LAMBDA (TWIN)
    (ELTD (ELT TWIN 1) 1)))

(\TWINNAME
  (LAMBDA (TWIN)
    (ELTD (ELT TWIN 1) 3)))

(\NBINDINGS
  (LAMBDA (TWIN)
    (IDIFFERENCE (ARRAYSIZE (ELT TWIN 1)) 3)))

(STACKP
  (LAMBDA (X)
    (* X, if it is a stack pointer.)
    (AND (EQ (\TYPENUMBER X) \STACKTYPE) X)))

(\NEWPOINTER
  (LAMBDA (TWIN OLD)
    (* A pointer to TWIN, or NIL for none. OLD is used again if it is a stack pointer.)
    (COND ((STACKP OLD) (\PUTPTR OLD 0 TWIN) (AND TWIN OLD))
          (TWIN (\NEWPOINTER TWIN (\NEWCELL \STACKTYPE))))))

(\SAMEFRAME
  (LAMBDA (X Y)
    (AND (\GETPTR X 0) (\GETPTR Y 0) (EQ (\ENVOF (\GETPTR X 0)) (\ENVOF (\GETPTR Y 0))))))

(\STACKPARTS
  (LAMBDA (POS)
    (LIST (CONCAT "{STACKP}#" (\DIGITS (LOC POS) 8) "/"
                  (COND ((\GETPTR POS 0) (\TWINNAME (\GETPTR POS 0))) (T "#0"))))))

(RELSTK
  (LAMBDA (POS)
    (* Lets go of the frame. The value is POS.)
    (\NEWPOINTER NIL POS)
    POS))

(RELSTKP
  (LAMBDA (X)
    (* True of a stack pointer that has been released.)
    (AND (STACKP X) (NULL (\GETPTR X 0)))))

(CLEARSTK
  (LAMBDA (FLG)
    (* Releases every stack pointer; with FLG, gives the list of those not released.)
    (PROG ((TABLE (GETPROP 'TYPTAB 'COREVAL)) (AT 0) ACTIVE)
      LP  (COND ((IGREATERP AT 777777Q) (RETURN (COND (FLG ACTIVE) (T (MAPC ACTIVE (FUNCTION RELSTK))))))
                ((NOT (IEQP (OPENR (IPLUS TABLE (LRSH AT 9))) \STACKTYPE)) (SETQ AT (IPLUS AT 511)))
                ((ARRAYP (\GETPTR (VAG AT) 0)) (SETQ ACTIVE (CONS (VAG AT) ACTIVE))))
          (SETQ AT (ADD1 AT))
          (GO LP))))

(\CLEARSTACKS
  (LAMBDA NIL
    (* After a RESET.)
    (MAPC (COND ((EQ CLEARSTKLST T) (LDIFFERENCE (CLEARSTK T) NOCLEARSTKLST)) (T CLEARSTKLST))
          (FUNCTION RELSTK))))

(\TWIN
  (LAMBDA (POS HERE RELEASE)
    (* The frame that a pointer, a name, a number, T or NIL describes, for the function whose frame is HERE.)
    (OR (COND ((NULL POS) HERE)
              ((STACKP POS) (PROG1 (OR (\GETPTR POS 0) (\GIVEUP 30 POS)) (AND RELEASE (RELSTK POS))))
              ((EQ POS T) (\TOPTWIN HERE))
              ((LITATOM POS) (\NAMEDTWIN POS -1 HERE))
              ((FIXP POS) (\NTHTWIN POS HERE)))
        (\GIVEUP 19 POS))))

(\TOPTWIN
  (LAMBDA (TWIN)
    (PROG NIL
      LP  (COND ((\CLINK TWIN) (SETQ TWIN (\CLINK TWIN)) (GO LP)))
          (RETURN TWIN))))

(\NTHTWIN
  (LAMBDA (N TWIN)
    (PROG NIL
      LP  (COND ((OR (NULL TWIN) (EQ N 0)) (RETURN TWIN))
                ((MINUSP N) (SETQ TWIN (\CLINK TWIN)) (SETQ N (ADD1 N)))
                (T (SETQ TWIN (\ALINK TWIN)) (SETQ N (SUB1 N))))
          (GO LP))))

(\NAMEDTWIN
  (LAMBDA (NAME N TWIN)
    (PROG ((STEP (COND ((MINUSP N) -1) (T 1))))
      LP  (COND ((NULL TWIN) (RETURN NIL))
                ((NEQ (\TWINNAME TWIN) NAME))
                ((ILESSP (ITIMES N STEP) 2) (RETURN TWIN))
                (T (SETQ N (IDIFFERENCE N STEP))))
          (SETQ TWIN (\NTHTWIN STEP TWIN))
          (GO LP))))

(\POINTERFROM
  (LAMBDA (HERE SEARCH X N IPOS OPOS)
    (* A pointer to the frame that a search finds, which may not be the searcher's own.)
    (PROG ((TWIN (\TWIN IPOS HERE)))
          (SETQ TWIN (COND (SEARCH (APPLY* SEARCH X N TWIN)) (T (\NTHTWIN N TWIN))))
          (AND (EQ TWIN HERE) (\GIVEUP 19 NIL))
          (RETURN (\NEWPOINTER TWIN OPOS)))))

(STKPOS
  (LAMBDA (FRAMENAME N IPOS OPOS)
    (* A pointer to the Nth frame of that name from IPOS: among its callers if N is negative, as it is by
       default, else along its access chain.)
    (\POINTERFROM (\CAPTURE) '\NAMEDTWIN FRAMENAME (FIX (OR N -1)) IPOS OPOS)))

(STKNTH
  (LAMBDA (N IPOS OPOS)
    (* A pointer to the Nth frame back from IPOS.)
    (\POINTERFROM (\CAPTURE) NIL NIL (FIX (OR N -1)) IPOS OPOS)))

(STKSCAN
  (LAMBDA (VAR IPOS OPOS)
    (* A pointer to the frame whose binding of VAR is seen from IPOS.)
    (\POINTERFROM (\CAPTURE) '\BINDINGTWIN VAR NIL IPOS OPOS)))

(\BINDINGTWIN
  (LAMBDA (VAR N TWIN)
    (PROG NIL
      LP  (COND ((AND TWIN (NOT (\BINDINGNUMBER VAR TWIN))) (SETQ TWIN (\ALINK TWIN)) (GO LP)))
          (RETURN TWIN))))

(STKNAME
  (LAMBDA (POS)
    (* The name of the frame. The top one has none.)
    (AND (\CLINK (SETQ POS (\TWIN POS (\CAPTURE)))) (\TWINNAME POS))))

(SETSTKNAME
  (LAMBDA (POS NAME)
    (* Changes the name that the stack functions see.)
    (SETD (\ENVOF (\TWIN POS (\CAPTURE))) 3 NAME)))

(STKNTHNAME
  (LAMBDA (N IPOS)
    (* The name of the Nth frame back from IPOS.)
    (AND (SETQ N (\NTHTWIN (FIX (OR N -1)) (\TWIN IPOS (\CAPTURE)))) (\TWINNAME N))))

(\BINDINGNUMBER
  (LAMBDA (VAR TWIN)
    (PROG ((N (\NBINDINGS TWIN)))
      LP  (COND ((EQ N 0) (RETURN NIL))
                ((EQ (ELTD (\ENVOF TWIN) (IPLUS N 3)) VAR) (RETURN N)))
          (SETQ N (SUB1 N))
          (GO LP))))

(\BINDING
  (LAMBDA (ACCESSOR N TWIN NEW)
    (* Reads or writes a binding, given by its number or name. With the parent environment installed, the
       frame's own values are in its array.)
    (PROG ((AT (COND ((LITATOM N) (\BINDINGNUMBER N TWIN)) (T (FIX N)))) (ENV (\ENVOF TWIN)))
          (OR (AND AT (IGREATERP AT 0) (NOT (IGREATERP AT (\NBINDINGS TWIN)))) (\GIVEUP 27 N))
          (RETURN (\INENV (ELT ENV 1) ACCESSOR ENV (IPLUS AT 3) NEW)))))

(\BINDINGS
  (LAMBDA (ACCESSOR TWIN)
    (PROG ((N (\NBINDINGS TWIN)) RESULT)
      LP  (AND (EQ N 0) (RETURN RESULT))
          (SETQ RESULT (CONS (\BINDING ACCESSOR N TWIN) RESULT))
          (SETQ N (SUB1 N))
          (GO LP))))

(\UNNAMED
  (LAMBDA (TWIN)
    (* The arguments of a nospread LAMBDA, which count as its first bindings. They end its caller's words,
       before their number and a return address.)
    (AND (NEQ 0 (LOGAND (LOC (ELT (\ENVOF TWIN) 3)) 200000Q))
         (PROG ((WORDS (\CLINK TWIN)) AT COUNT ARGS)
               (SETQ COUNT (LOC (ELT WORDS (SETQ AT (SUB1 (ARRAYSIZE WORDS))))))
           LP  (AND (MINUSP (SETQ COUNT (SUB1 COUNT))) (RETURN ARGS))
               (SETQ ARGS (CONS (ELT WORDS (SETQ AT (SUB1 AT))) ARGS))
               (GO LP)))))

(\ARGUMENT
  (LAMBDA (ACCESSOR N TWIN NEW)
    (* \BINDING, with those counted. They can be read only.)
    (PROG ((UNNAMED (AND (FIXP N) (\UNNAMED TWIN))))
          (RETURN (COND ((NULL UNNAMED) (\BINDING ACCESSOR N TWIN NEW))
                        ((IGREATERP N (LENGTH UNNAMED))
                         (\BINDING ACCESSOR (IDIFFERENCE N (LENGTH UNNAMED)) TWIN NEW))
                        ((AND (IGREATERP N 0) (EQ ACCESSOR 'ELT)) (CAR (NTH UNNAMED N)))
                        ((NEQ ACCESSOR 'ELTD) (\GIVEUP 27 N)))))))

(FRAMESCAN
  (LAMBDA (ATOM POS)
    (* The number of ATOM's binding in the frame, or NIL.)
    (SETQ POS (\TWIN POS (\CAPTURE)))
    (AND (SETQ ATOM (\BINDINGNUMBER ATOM POS)) (IPLUS ATOM (LENGTH (\UNNAMED POS))))))

(STKNARGS
  (LAMBDA (POS)
    (* How many variables the frame binds.)
    (SETQ POS (\TWIN POS (\CAPTURE)))
    (IPLUS (LENGTH (\UNNAMED POS)) (\NBINDINGS POS))))

(STKARG
  (LAMBDA (N POS)
    (* The value of the frame's Nth binding, or of its binding of the atom N.)
    (\ARGUMENT 'ELT N (\TWIN POS (\CAPTURE)))))

(STKARGNAME
  (LAMBDA (N POS)
    (* The variable of that binding.)
    (\ARGUMENT 'ELTD N (\TWIN POS (\CAPTURE)))))

(SETSTKARG
  (LAMBDA (N POS VALUE)
    (* Changes its value.)
    (\ARGUMENT 'SETA N (\TWIN POS (\CAPTURE)) VALUE)))

(SETSTKARGNAME
  (LAMBDA (N POS NAME)
    (* Makes it a binding of another variable.)
    (OR (LITATOM NAME) (\GIVEUP 14 NAME))
    (AND (OR (NULL NAME) (EQ NAME T)) (\GIVEUP 35 NAME))
    (\ARGUMENT 'SETD N (\TWIN POS (\CAPTURE)) NAME)))

(VARIABLES
  (LAMBDA (POS)
    (* The variables that the frame binds.)
    (SETQ POS (\TWIN POS (\CAPTURE)))
    (NCONC (MAPCAR (\UNNAMED POS) (FUNCTION NILL)) (\BINDINGS 'ELTD POS))))

(STKARGS
  (LAMBDA (POS)
    (* Their values.)
    (SETQ POS (\TWIN POS (\CAPTURE)))
    (NCONC (\UNNAMED POS) (\BINDINGS 'ELT POS))))

(EVALV
  (LAMBDA (X POS)
    (* The value of the variable X as the frame sees it, be that NOBIND.)
    (OR (LITATOM X) (\GIVEUP 14 X))
    (COND (POS (\INENV (\ENVOF (\TWIN POS (\CAPTURE))) '\VALUEOF X))
          (T (\VALUEOF X)))))

(\ENVAPPLY
  (LAMBDA (NAME FN ARGS ACCESS CONTROL)
    (* Applies FN in a new frame. Whether errors are printed goes with the ERRORSET, and so with CONTROL.)
    (\RESUME (\NEWFRAME NAME '(\ERRORFLAG) (LIST (\INENV (\ENVOF CONTROL) '\VALUEOF '\ERRORFLAG)) ACCESS
                        CONTROL)
             (CONS FN ARGS))))

(\ENVAPPLYFROM
  (LAMBDA (HERE FN ARGS APOS CPOS AFLG CFLG)
    (PROG ((ACCESS (\TWIN APOS HERE)) (CONTROL (\TWIN CPOS HERE CFLG)))
          (AND AFLG (RELSTK APOS))
          (\ENVAPPLY (\TWINNAME HERE) FN ARGS ACCESS (COND ((EQ CONTROL HERE) (\CLINK HERE)) (T CONTROL))))))

(ENVEVAL
  (LAMBDA (FORM APOS CPOS AFLG CFLG)
    (* Evaluates FORM with the variables of the frame APOS, and returns to CPOS. The flags release those.)
    (\ENVAPPLYFROM (\CAPTURE) 'EVAL (LIST FORM) APOS CPOS AFLG CFLG)))

(ENVAPPLY
  (LAMBDA (FN ARGS APOS CPOS AFLG CFLG)
    (* ENVEVAL, for applying a function.)
    (\ENVAPPLYFROM (\CAPTURE) FN ARGS APOS CPOS AFLG CFLG)))

(STKEVAL
  (LAMBDA (POS FORM FLG)
    (* The value of FORM with the variables of that frame.)
    (\ENVAPPLYFROM (\CAPTURE) 'EVAL (LIST FORM) POS NIL FLG)))

(STKAPPLY
  (LAMBDA (POS FN ARGS FLG)
    (* STKEVAL, for applying a function.)
    (\ENVAPPLYFROM (\CAPTURE) FN ARGS POS NIL FLG)))

(\CALLER
  (LAMBDA (TWIN POS)
    (OR (\CLINK TWIN) (\GIVEUP 19 POS))))

(\RETAPPLY
  (LAMBDA (TWIN POS FN ARGS)
    (\ENVAPPLY 'RETEVAL FN ARGS TWIN (\CALLER TWIN POS))))

(RETEVAL
  (LAMBDA (POS FORM FLG)
    (* Evaluates FORM with the variables of that frame, and returns from it.)
    (\RETAPPLY (\TWIN POS (\CAPTURE) FLG) POS 'EVAL (LIST FORM))))

(RETAPPLY
  (LAMBDA (POS FN ARGS FLG)
    (* RETEVAL, for applying a function.)
    (\RETAPPLY (\TWIN POS (\CAPTURE) FLG) POS FN ARGS)))

(RETFROM
  (LAMBDA (POS VAL FLG)
    (* Returns VAL from the frame.)
    (AND POS (LITATOM POS) (\RETFROM POS (LIST VAL)))
    (\RESUME (\CALLER (\TWIN POS (\CAPTURE) FLG) POS) VAL)))

(RETTO
  (LAMBDA (POS VAL FLG)
    (* Returns VAL to the frame, from the function that it was calling.)
    (COND (POS (\RESUME (\TWIN POS (\CAPTURE) FLG) VAL)) (T VAL))))

(\MAKEFUNARG
  (LAMBDA (FN ENV)
    (* What FUNCTION gives for a stack pointer, a list of variables, or an atom whose value is one of those.)
    (AND (LITATOM ENV) (SETQ ENV (EVAL ENV)))
    (COND ((NULL ENV) FN)
          ((STACKP ENV) (LIST 'FUNARG FN ENV))
          ((LISTP ENV) (LIST 'FUNARG FN (\FUNARGFRAME ENV (MAPCAR ENV (FUNCTION EVAL)) (\CLINK (\CAPTURE)))))
          (T (\GIVEUP 27 ENV)))))

(\FUNARGFRAME
  (LAMBDA (VARIABLES VALUES ACCESS)
    (\NEWPOINTER (\NEWFRAME '*FUNARG VARIABLES VALUES ACCESS (\TOPTWIN ACCESS)))))

(\APPLYFUNARG
  (LAMBDA (FUNARG ARGS)
    (\ENVAPPLYFROM (\CAPTURE) (CADR FUNARG) ARGS (CADDR FUNARG))))

(COPYSTK
  (LAMBDA (POS1 POS2)
    (* A pointer to a copy of the bindings of POS2 and of its access chain as far as POS1.)
    (\NEWPOINTER (\COPYTWINS (\ENVOF (\TWIN POS1 (\CAPTURE))) (\TWIN POS2 (\CAPTURE)) POS1))))

(\COPYTWINS
  (LAMBDA (LAST TWIN POS)
    (OR (AND TWIN (\ALINK TWIN)) (\GIVEUP 19 POS))
    (\NEWFRAME (\TWINNAME TWIN) (\BINDINGS 'ELTD TWIN) (\BINDINGS 'ELT TWIN)
               (COND ((EQ (\ENVOF TWIN) LAST) (\ALINK TWIN)) (T (\COPYTWINS LAST (\ALINK TWIN) POS)))
               (\CLINK TWIN))))
)
