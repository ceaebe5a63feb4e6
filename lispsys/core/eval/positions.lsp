(* Positions on the stack, and the stack pointers that hold them.

   A twin is the kernel's copy of a real frame: see kernel/eval/spaghetti.mac. COND, SETQ, EVAL and most of
   the library make no frame, but the sites that they leave among a twin's words show them at work, and each
   is given a frame here, when somebody asks. A position is

     (twin callee call ...)

   The calls are those frames, from this one back to the oldest in the twin; with none, it is the real frame.
   callee is the name of the real frame that follows the twin, if that is known.)

(GLOBALVARS \STACKTYPE CLEARSTKLST NOCLEARSTKLST RESETFORMS)

(\FIELDS POS (TWIN CALLEE . CALLS))

(* A call has the elements of its twin after BOTTOM, which is its return address, as far as TOP.)
(\FIELDS SUBRCALL (NAME TOP BOTTOM . ARGS))

(* What \SITES gives, and the kinds of kernel/eval/sites.mac. The blip is the element before TOP.)
(\FIELDS SITE (KIND NAME TOP . BOTTOM))
(\CONSTANTS (IN.ARGS 0) (IN.BODY 1) (IN.FORM 2) (IN.CLAUSE 3) (IN.EVAL 4) (IN.APPLY 5) (IN.PROG 6))

(* A released pointer has no TWIN. REST is the CDR of its position, or NIL for the newest in that twin.)
(\SLOTS STACKP (TWIN REST))

(* The elements of a twin and of its environment. Each holds two pointers, for ELT and ELTD.)
(\CONSTANTS (TWIN.LINKS 1) (ENV.LINKS 1) (ENV.NAME 3) (ENV.HEADER 3) (ENV.NOSPREAD 200000Q))

(SETQ \STACKTYPE (COND ((BOUNDP '\STACKTYPE) \STACKTYPE) (T (\NEWTYPE 'STACKP 1 1))))
(SETQ CLEARSTKLST T)
(SETQ NOCLEARSTKLST NIL)
(SETQ RESETFORMS (UNION '((\CLEARSTACKS)) RESETFORMS))
(PUTPROP 'STACKP '\EQP '\SAMEFRAME)
(DEFPRINT 'STACKP '\STACKPARTS)

(DEFINEQ

(\ENVOF
  (LAMBDA (TWIN)
    (ELT TWIN TWIN.LINKS)))

(\CLINK
  (LAMBDA (TWIN)
    (ELTD TWIN TWIN.LINKS)))

(\ALINK
  (LAMBDA (TWIN)
    (ELTD (ELT TWIN TWIN.LINKS) ENV.LINKS)))

(\TWINNAME
  (LAMBDA (TWIN)
    (ELTD (ELT TWIN TWIN.LINKS) ENV.NAME)))

(\TOPTWIN
  (LAMBDA (TWIN)
    (PROG NIL
      LP  (COND ((\CLINK TWIN) (SETQ TWIN (\CLINK TWIN)) (GO LP)))
          (RETURN TWIN))))

(\SITEFORM
  (LAMBDA (SITE TWIN)
    (* The form whose value the site is waiting for.)
    (LET ((POINTER (ELT TWIN (SUB1 (SITE.TOP SITE)))))
      (SELECTQ (SITE.KIND SITE)
        (IN.EVAL POINTER)
        ((IN.APPLY IN.PROG) NIL)
        (CAR POINTER)))))

(\FRAMELESSFNP
  (LAMBDA (FN)
    (* True if FN is one of ours, which may be at work without a real frame.)
    (AND (LITATOM FN) (OR (SUBRP FN) (\SYSTEMCODEP (GETD FN))))))

(\SUBRCALLS
  (LAMBDA (TWIN CALLEE)
    (* The calls under way in TWIN, newest first.)
    (PROG ((SITES (\SITES TWIN)) (TOP (ARRAYSIZE TWIN)) SITE NEWER CALL CALLS)
      LP  (OR SITES (RETURN (DREVERSE CALLS)))
          (SETQ SITE (CAR SITES))
          (COND ((SETQ CALL (\CALLFROMSITE SITE TWIN TOP NEWER CALLEE))
                 (SETQ CALLS (CONS CALL CALLS))
                 (SETQ TOP (SUBRCALL.BOTTOM CALL))))
          (COND ((SETQ CALL (\CALLATSITE SITE TWIN TOP))
                 (SETQ CALLS (CONS CALL CALLS))
                 (SETQ TOP (SUBRCALL.BOTTOM CALL))))
          (SETQ NEWER SITE)
          (SETQ SITES (CDR SITES))
          (GO LP))))

(\CALLFROMSITE
  (LAMBDA (SITE TWIN TOP NEWER CALLEE)
    (* The function that the site's form calls, if it has been entered and has neither a site nor a frame.)
    (LET ((FN (CAR (LISTP (\SITEFORM SITE TWIN)))))
      (AND (IGREATERP TOP (SITE.TOP SITE))
           (\FRAMELESSFNP FN)
           (COND (NEWER (AND (IGREATERP (SITE.BOTTOM NEWER) (SITE.TOP SITE)) (NEQ (SITE.NAME NEWER) FN)))
                 (T (AND CALLEE (NEQ FN CALLEE) (NEQ (GETD FN) (GETD CALLEE)))))
           (LIST FN TOP (SITE.TOP SITE))))))

(\CALLATSITE
  (LAMBDA (SITE TWIN TOP)
    (* The SUBR that the site is in. A special form that was applied has only the site to name it.)
    (LET* ((AT (IDIFFERENCE (SITE.TOP SITE) (COND ((EQ (SITE.KIND SITE) IN.CLAUSE) 2) (T 1))))
           (FORM (ELTD TWIN AT))
           (CALL (LIST (SITE.NAME SITE) TOP (SITE.BOTTOM SITE))))
      (SELECTQ (SITE.KIND SITE)
        ((IN.ARGS IN.BODY) NIL)
        (IN.EVAL (NCONC CALL (LIST (ELT TWIN AT) NIL)))
        (IN.APPLY (NCONC CALL (LIST FORM (ELT TWIN AT) NIL)))
        (COND ((EQ (SITE.NAME SITE) 'EVAL) (NCONC CALL (LIST (CAR (ELT TWIN AT)) NIL)))
              ((NULL FORM) (NCONC1 CALL (ELT TWIN AT)))
              ((AND (LITATOM (CAR FORM)) (SUBRP (CAR FORM)) (EQ (ARGTYPE (CAR FORM)) 3))
               (NCONC1 (\STORE (SUBRCALL.NAME CALL) (CAR FORM)) (CDR FORM))))))))

(\NEWESTIN
  (LAMBDA (TWIN CALLEE)
    (CONS TWIN (CONS CALLEE (\SUBRCALLS TWIN CALLEE)))))

(\OUTWARD
  (LAMBDA (POS ACCESS REALONLY)
    (* The position before POS, on its access chain or else its control chain; NIL after the top.)
    (LET ((TWIN (POS.TWIN POS)) NEXT)
      (COND ((POS.CALLS POS) (CONS TWIN (CONS (POS.CALLEE POS) (AND (NOT REALONLY) (CDR (POS.CALLS POS))))))
            ((NULL (SETQ NEXT (COND (ACCESS (\ALINK TWIN)) (T (\CLINK TWIN))))) NIL)
            (REALONLY (LIST NEXT (\TWINNAME TWIN)))
            (T (\NEWESTIN NEXT (\TWINNAME TWIN)))))))

(\POSNAME
  (LAMBDA (POS)
    (* The variables of a PROG are in a frame called *PROG*LAM, which follows that of the SUBR.)
    (COND ((POS.CALLS POS) (SUBRCALL.NAME (CAR (POS.CALLS POS))))
          ((EQ (\TWINNAME (POS.TWIN POS)) 'PROG) '*PROG*LAM)
          (T (\TWINNAME (POS.TWIN POS))))))

(\POSTOP
  (LAMBDA (POS)
    (* The last element of its twin that belongs to the frame.)
    (LET ((CALLS (OR (POS.CALLS POS) (LAST (\SUBRCALLS (POS.TWIN POS) (POS.CALLEE POS))))))
      (COND ((POS.CALLS POS) (SUBRCALL.TOP (CAR CALLS)))
            (CALLS (SUBRCALL.BOTTOM (CAR CALLS)))
            (T (ARRAYSIZE (POS.TWIN POS)))))))

(\POSBOTTOM
  (LAMBDA (POS)
    (COND ((POS.CALLS POS) (SUBRCALL.BOTTOM (CAR (POS.CALLS POS))))
          (T 0))))

(\SAMEPOSITIONP
  (LAMBDA (ONE OTHER)
    (AND (EQ (\ENVOF (POS.TWIN ONE)) (\ENVOF (POS.TWIN OTHER))) (IEQP (\POSBOTTOM ONE) (\POSBOTTOM OTHER)))))

(\TWINUPTO
  (LAMBDA (TWIN TOP)
    (COND ((ILESSP TOP (ARRAYSIZE TWIN)) (\CUTTWIN TWIN TOP))
          (T TWIN))))

(\NTHPOSITION
  (LAMBDA (N POS)
    (PROG ((ACCESS (IGREATERP N 0)) (LEFT (ABS N)))
      LP  (AND (OR (NULL POS) (EQ LEFT 0)) (RETURN POS))
          (SETQ POS (\OUTWARD POS ACCESS))
          (SETQ LEFT (SUB1 LEFT))
          (GO LP))))

(\NAMEDPOSITION
  (LAMBDA (NAME N POS)
    (* Looking for a function of the user's costs no search for sites.)
    (PROG ((ACCESS (NOT (MINUSP N))) (LEFT (ABS N)) (REALONLY (NOT (\FRAMELESSFNP NAME))))
      LP  (COND ((NULL POS) (RETURN NIL))
                ((NEQ (\POSNAME POS) NAME))
                ((ILESSP (SETQ LEFT (SUB1 LEFT)) 1) (RETURN POS)))
          (SETQ POS (\OUTWARD POS ACCESS REALONLY))
          (GO LP))))

(\POSITION
  (LAMBDA (X HERE RELEASE)
    (* The position that a pointer, a name, a number, T or NIL describes, for the function whose twin is
       HERE.)
    (OR (COND ((NULL X) (LIST HERE NIL))
              ((STACKP X) (PROG1 (\POINTERPOSITION X) (AND RELEASE (RELSTK X))))
              ((EQ X T) (LIST (\TOPTWIN HERE) NIL))
              ((LITATOM X) (\NAMEDPOSITION X -1 (LIST HERE NIL)))
              ((FIXP X) (\NTHPOSITION X (LIST HERE NIL))))
        (\GIVEUP ER.STACKARG X))))

(\POINTERPOSITION
  (LAMBDA (POINTER)
    (COND ((NULL (STACKP.TWIN POINTER)) (\GIVEUP ER.RELEASED POINTER))
          ((STACKP.REST POINTER) (CONS (STACKP.TWIN POINTER) (STACKP.REST POINTER)))
          (T (\NEWESTIN (STACKP.TWIN POINTER))))))

(\TWIN
  (LAMBDA (X HERE RELEASE)
    (* A twin that, resumed, goes on in the frame which X describes.)
    (COND ((NULL X) HERE)
          ((AND (STACKP X) (NULL (STACKP.REST X))) (\ACCESSTWIN X HERE RELEASE))
          (T (SETQ X (\POSITION X HERE RELEASE))
             (\TWINUPTO (POS.TWIN X) (\POSTOP X))))))

(\ACCESSTWIN
  (LAMBDA (X HERE RELEASE)
    (* A twin that has the variables of that frame.)
    (COND ((NULL X) HERE)
          ((STACKP X) (PROG1 (OR (STACKP.TWIN X) (\GIVEUP ER.RELEASED X)) (AND RELEASE (RELSTK X))))
          (T (POS.TWIN (\POSITION X HERE))))))

(\NEWPOINTER
  (LAMBDA (TWIN OLD REST)
    (* A pointer to TWIN, or NIL for none. OLD is used again if it is a stack pointer.)
    (COND ((STACKP OLD)
           (\STORE (STACKP.REST OLD) REST)
           (AND (\STORE (STACKP.TWIN OLD) TWIN) OLD))
          (TWIN (\NEWPOINTER TWIN (\NEWCELL \STACKTYPE) REST)))))

(\POINTERTO
  (LAMBDA (POS OLD)
    (\NEWPOINTER (POS.TWIN POS) OLD (CDR POS))))

(\FRAMEPOINTER
  (LAMBDA (TWIN)
    (* A pointer to the twin's real frame.)
    (\POINTERTO (LIST TWIN NIL))))

(\SAMEFRAME
  (LAMBDA (X Y)
    (AND (STACKP.TWIN X) (STACKP.TWIN Y) (\SAMEPOSITIONP (\POINTERPOSITION X) (\POINTERPOSITION Y)))))

(\STACKPARTS
  (LAMBDA (POINTER)
    (LIST (CONCAT "{STACKP}#" (\DIGITS (\ADDRESS POINTER) 8) "/"
                  (COND ((STACKP.TWIN POINTER) (\POSNAME (\POINTERPOSITION POINTER))) (T "#0"))))))

(STACKP
  (LAMBDA (X)
    (* X, if it is a stack pointer.)
    (AND (EQ (\TYPENUMBER X) \STACKTYPE) X)))

(RELSTK
  (LAMBDA (POS)
    (* Lets go of the frame. The value is POS.)
    (\NEWPOINTER NIL POS)
    POS))

(RELSTKP
  (LAMBDA (X)
    (* True of a stack pointer that has been released.)
    (AND (STACKP X) (NULL (STACKP.TWIN X)))))

(CLEARSTK
  (LAMBDA (FLG)
    (* Releases every stack pointer; with FLG, gives the list of those not released.)
    (COND (FLG (\TWINHOLDERS \STACKTYPE))
          (T (MAPC (\TWINHOLDERS \STACKTYPE) (FUNCTION RELSTK))))))

(\CLEARSTACKS
  (LAMBDA NIL
    (* After a RESET.)
    (MAPC (COND ((EQ CLEARSTKLST T) (LDIFFERENCE (CLEARSTK T) NOCLEARSTKLST)) (T CLEARSTKLST))
          (FUNCTION RELSTK))))
)
STOP
