(* Linked calls, which keep the definition that their function had when the caller was loaded.

   The library's calls are all linked, by the shadows that kernel/eval/links.mac describes.  So are a user's
   linked calls of the library.  Any other linked call goes to a "link": an atom of the same name in no
   oblist, with that definition.  One to a function that is not yet defined goes to its name until RELINK.)

(GLOBALVARS \SHADOWS)
(SPECVARS \REDEFINING)

(* A hash array from a name to its newest link.)
(SETQ \LINKS NIL)

(* The library is relinked as a whole, and so needs no list.)
(SETQ SYSLINKEDFNS NIL)

(* A program that redefines one of these, or one on NOLINKFNS, means to change what the system does.)
(SETQ \HOOKFNS
      (CONCAT " ADDSPELL ARGLIST ARGTYPE ASKUSER BCOMPL BREAKCHECK BRECOMPILE CLISPTRAN COMPILE1 COMPSET"
              " DEFAULTMAKENEWCOM DEFC DEFINE DWIMIFY DWIMLOADFNS? EDITDATE EDITDATE? EDITDEF EDITLOADFNS?"
              " ENDFILE ERRORMESS ERRORMESS1 FAULTAPPLY FILECREATED FINDFILE FIXEDITDATE FIXSPELL FNCHECK"
              " FNTYP FNTYP1 GETCOMMENT GETDEF GREET HASDEF HELPSYS HISTORYMATCH LISPX LISPXPRINT"
              " LISPXREAD LISPXSTOREVALUE LISTFILES LISTFILES1 LOAD LOADFNS LOADFROM MAKEFILE"
              " MARKASCHANGED MKSWAPP NARGS PRETTYDEF PRETTYPRINT PRINTDEF PRINTHISTORY PROMPTCHAR PUTDEF"
              " RECOMPILE SHOWPRINT SMARTARGLIST SPELLFILE TCOMPL UPDATEFILES WHEREIS "))

(DEFINEQ

(\GUARDEDP
  (LAMBDA (NAME)
    (* True if linked calls of NAME would keep its present definition, were it redefined now.)
    (AND (OR (SUBRP NAME) (\SYSTEMCODEP (GETD NAME)))
         (EQ (\LINKED NAME) NAME)
         (NEQ (NTHCHAR NAME 1) '\)
         (NOT (MEMB NAME NOLINKFNS))
         (NOT (STRPOS (CONCAT " " NAME " ") \HOOKFNS)))))

(\NOTEREDEFINING
  (LAMBDA (NAME DEF)
    (* PUTD is about to give NAME the definition DEF.  Give it a shadow, or drop one that DEF makes needless.
       Advice is meant to reach the library's calls, and so is a break, unless it is on a SUBR.)
    (LET ((PAIR (ASSOC NAME \SHADOWS))
          (WRAPPER (AND (EXPRP DEF) (LISTP (CDR DEF)) (CAR (LISTP (CAR (LAST DEF)))))))
      (COND (PAIR (AND (\SAMECODEP DEF (GETD (CDR PAIR))) (SETQ \SHADOWS (DREMOVE PAIR \SHADOWS))))
            ((OR (EQ WRAPPER 'ADV-PROG) (AND (EQ WRAPPER 'BREAK1) (NOT (SUBRP NAME)))))
            ((AND (\GUARDEDP NAME) (NOT (\SAMECODEP DEF (GETD NAME))))
             (SETQ \SHADOWS (CONS (CONS NAME (\NEWLINK NAME)) \SHADOWS)))))))

(\SAMECODEP
  (LAMBDA (X Y)
    (* GETD makes a new pair for a SUBR each time.)
    (OR (EQ X Y) (AND (SUBRP X) (EQUAL X Y)))))

(\NEWLINK
  (LAMBDA (NAME)
    (LET ((LINK (\NEWATOM NAME)))
      (PUTD LINK (GETD NAME))
      LINK)))

(\LINK
  (LAMBDA (NAME)
    (* The atom through which a linked call of NAME, made now, is to go.)
    (LET ((LINK (GETHASH NAME (OR \LINKS (SETQ \LINKS (LIST (HARRAY 50)))))))
      (COND ((OR (NULL (GETD NAME)) (\GUARDEDP NAME)) NAME)
            ((AND LINK (\SAMECODEP (GETD LINK) (GETD NAME))) LINK)
            (T (PUTHASH NAME (\NEWLINK NAME) \LINKS))))))

(RELINK
  (LAMBDA (FN)
    (* Makes the linked calls in FN reach the present definitions, and returns FN. It is a function, a list
       of them, a variable whose value is such a list, or WORLD for all, the library included.)
    (LET (\REDEFINING)
      (COND ((EQ FN 'WORLD) (MAPC (PROG1 \SHADOWS (SETQ \SHADOWS NIL))
                                  (FUNCTION (LAMBDA (PAIR) (PUTD (CAR PAIR) (GETD (CAR PAIR))))))))
      (MAPC (COND ((EQ FN 'WORLD) LINKEDFNS)
                  ((OR (LISTP FN) (NULL FN)) FN)
                  ((AND (NOT (GETD FN)) (LITATOM FN) (LISTP (GETTOPVAL FN))))
                  (T (LIST FN)))
            (FUNCTION (LAMBDA (NAME)
                        (AND (LITATOM NAME) (\CODE.ARRAY NAME)
                             (\CODE.MAPPARTS NAME '\RELINKCODE (LIST NIL)))))))
    FN))

(\RELINKCODE
  (LAMBDA (FN CODE)
    (* All the stale calls are found first, since an atom may move once the code no longer points to it.
       The library's code has no pointer words to spare for links, and so its stale calls become plain ones.)
    (LET ((POINTERS (\CODE.POINTERS CODE)) (SYSTEMP (\SYSTEMCODEP CODE)) (PC 0) STALE)
      (FRPTQ (SUB1 (\CODE.COUNT CODE))
             (LET ((OLD (\CODE.CALLEE CODE (SETQ PC (ADD1 PC)) POINTERS)))
               (AND OLD
                    (\CODE.LINKEDP CODE PC)
                    (NEQ OLD (COND (SYSTEMP (\LINKED OLD)) (T (\RELINKED OLD))))
                    (SETQ STALE (CONS (CONS PC OLD) STALE)))))
      (MAPC STALE (FUNCTION (LAMBDA (CALL)
                              (COND (SYSTEMP (\UNLINKCALL CODE (CAR CALL)))
                                    (T (\RELINKCALL CODE (CAR CALL) (LENGTH (MEMB (CDR CALL) POINTERS))
                                                    (\RELINKED (CDR CALL))))))))
      (AND STALE (SCODEP FN) (PUTD FN (\SWAPOUT CODE))))))

(\RELINKED
  (LAMBDA (LINK)
    (\LINK (OR (\FINDATOM LINK) LINK))))

(\RELINKCALL
  (LAMBDA (CODE PC POSITION LINK)
    (* Make the call at PC go through LINK, which the pointer word at POSITION is to hold.)
    (SETA CODE (IPLUS (ARRAYTYP CODE) POSITION) LINK)
    (SETA CODE (ADD1 PC) (XWD (LRSH (\CODE.WORD CODE PC) 18) (IPLUS (\ADDRESS LINK) ATOMCELL.CALL)))))

(\UNLINKCALL
  (LAMBDA (CODE PC)
    (* The word before the call counts its arguments.)
    (SETA CODE PC (LOGXOR (\CODE.WORD CODE (SUB1 PC)) (LLSH (LOGXOR OPCODE.HRRZI OPCODE.MOVEI) 27))))))
STOP
