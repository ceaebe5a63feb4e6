(* CHECK: what a file's free variables and BLOCKS declarations get wrong.

   A finding is (severity text . cases), and a case is (name . the functions concerned).)

(\FIELDS MSFINDING (SEVERITY TEXT . CASES))

(* A block as it is checked. The functions of a file that are in no block have no DECLARATION.)
(\FIELDS MSBLOCK (DECLARATION FILE . FNS))

(DEFINEQ

(\MS.BLOCKSON
  (LAMBDA (FILE)
    (for DECLARATION in (FILECOMSLST FILE 'BLOCKS) when (LISTP DECLARATION)
       collect (CONS DECLARATION (CONS FILE (for X in (CDR DECLARATION) when (LITATOM X) collect X))))))

(\MS.BLOCKLIST
  (LAMBDA (BLOCK WORD)
    (* The names that the block declares with that word.)
    (SELECTQ WORD
      ((BLKFNS BLOCKFNS) (REVERSE (MSBLOCK.FNS BLOCK)))
      (FREEVARS (LDIFFERENCE (\MS.FORWARD (MSBLOCK.FNS BLOCK) (\MS.FREETABLES))
                             (\MS.FORWARD (MSBLOCK.FNS BLOCK) (\MS.BINDTABLES))))
      (OR (for X in (CDR (MSBLOCK.DECLARATION BLOCK)) when (EQ (CAR (LISTP X)) WORD)
             join (APPEND (LISTP (COND ((\STARP X) (EVAL (EXP.ARG2 X))) (T (CDR X))))))
          (AND (EQ WORD 'ENTRIES) (MKLIST (CAR (MSBLOCK.DECLARATION BLOCK))))))))

(\MS.DECLARED
  (LAMBDA (WORD PLACE SET)
    (* The names declared with WORD, either ON a set of files or in the blocks OF a set of functions.)
    (AND (EQ PLACE 'ON) (NOT (\KNOWNTYPEP WORD)) (NOT (FMEMB WORD '(GLOBALVARS SPECVARS LOCALVARS)))
         (ERROR "Bad file package type/command" WORD T))
    (LET ((FNS (AND (EQ PLACE 'OF) (\MS.VALUE SET 'FNS))))
      (bind NAMES for FILE in (COND (FNS (\MS.UNIVERSE 'FILES)) (T (\MS.FILESIN SET)))
         do (for BLOCK in (\MS.BLOCKSON FILE)
               when (OR (NULL FNS)
                        (\MS.SELECT (CONS (CAR (MSBLOCK.DECLARATION BLOCK)) (MSBLOCK.FNS BLOCK)) FNS))
               do (MAPC (MSBLOCK.FNS BLOCK) (FUNCTION \MS.UPDATE))
                  (SETQ NAMES (\MS.UNION (\MS.BLOCKLIST BLOCK WORD) NAMES)))
            (OR FNS (SETQ NAMES (\MS.UNION (\MS.FILEDECLARES FILE WORD) NAMES)))
         finally (RETURN NAMES)))))

(\MS.FILEDECLARES
  (LAMBDA (FILE WORD)
    (\MS.COMSDECLARE (\COMSOF FILE) WORD)))

(\MS.COMSDECLARE
  (LAMBDA (COMS WORD)
    (for COM in COMS when (LISTP COM)
       join (SELECTQ (CAR COM)
              ((COMS DECLARE: P) (\MS.COMSDECLARE (\COMITEMS COM) WORD))
              (AND (EQ (CAR COM) WORD) (APPEND (LISTP (\COMITEMS COM))))))))

(\MS.CHECK
  (LAMBDA (FILES)
    (for FILE in FILES do (MAPC (FILEFNSLST FILE) (FUNCTION \MS.UPDATE)))
    (UPDATECHANGED)
    (LET ((BOUND (\MS.FORWARD (\MS.KNOWN) (\MS.BINDTABLES))))
      (for FILE in FILES
         do (LET* ((BLOCKS (\MS.BLOCKSON FILE))
                   (LOOSE (LDIFFERENCE (FILEFNSLST FILE) (for BLOCK in BLOCKS
                                                            join (APPEND (MSBLOCK.FNS BLOCK))))))
              (for BLOCK in (APPEND (AND LOOSE (LIST (CONS NIL (CONS FILE LOOSE)))) BLOCKS)
                 do (\MS.REPORT BLOCK (SUBSET (NCONC (\MS.CHECKCALLS BLOCK) (\MS.CHECKVARIABLES BLOCK BOUND))
                                              (FUNCTION MSFINDING.CASES)))))))
    (FRESHLINE)
    NIL))

(\MS.CHECKCALLS
  (LAMBDA (BLOCK)
    (LET* ((FNS (MSBLOCK.FNS BLOCK))
           (NAMED (CAR (MSBLOCK.DECLARATION BLOCK)))
           (ENTRIES (APPEND (\MS.BLOCKLIST BLOCK 'ENTRIES) (\MS.BLOCKLIST BLOCK 'BLKAPPLYFNS)))
           (INNER (AND NAMED (LDIFFERENCE FNS ENTRIES))))
      `(("probable error" "on ENTRIES or BLKAPPLYFNS but not in block"
         ,@(MAPCAR (LDIFFERENCE ENTRIES FNS) (FUNCTION LIST)))
        ("probable error" "not on the file"
         ,@(MAPCAR (LDIFFERENCE FNS (FILEFNSLST (MSBLOCK.FILE BLOCK))) (FUNCTION LIST)))
        ("probable error" "not an entry, not called from inside the block"
         ,@(for FN in INNER unless (INTERSECTION (REMOVE FN (\MS.CALLERS FN)) FNS) collect (LIST FN)))
        ("probable error" "not an entry, called from outside the block by"
         ,@(for FN in INNER when (LDIFFERENCE (\MS.CALLERS FN) FNS)
              collect (CONS FN (LDIFFERENCE (\MS.CALLERS FN) FNS))))))))

(\MS.CHECKVARIABLES
  (LAMBDA (BLOCK BOUND)
    (* BOUND has the variables that any known function binds.)
    (LET* ((FNS (MSBLOCK.FNS BLOCK))
           (NAMED (CAR (MSBLOCK.DECLARATION BLOCK)))
           (FREE (\MS.FORWARD FNS (\MS.FREETABLES)))
           (OWN (\MS.FORWARD FNS (\MS.BINDTABLES)))
           (SPECIAL (APPEND (\MS.BLOCKLIST BLOCK 'SPECVARS) (\MS.BLOCKLIST BLOCK 'LOCALFREEVARS)))
           (DECLARED (APPEND SPECIAL (\MS.BLOCKLIST BLOCK 'GLOBALVARS) (LISTP GLOBALVARS) (LISTP SPECVARS)
                             (\MS.FILEDECLARES (MSBLOCK.FILE BLOCK) 'GLOBALVARS)
                             (\MS.FILEDECLARES (MSBLOCK.FILE BLOCK) 'SPECVARS) (\MS.FORWARD FNS '(SPECVARS))))
           (UNDECLARED (bind VARS for FN in FNS
                          do (SETQ VARS (\MS.UNION (\MS.FORWARD (LIST FN) (\MS.FREETABLES)) VARS))
                          finally (RETURN (for VAR in VARS
                                             unless (OR (FMEMB VAR DECLARED) (GETPROP VAR 'GLOBALVAR))
                                             collect VAR))))
           (LOCAL (AND NAMED (INTERSECTION UNDECLARED OWN)))
           (UNBOUND (LDIFFERENCE UNDECLARED BOUND))
           (UNSET (for VAR in UNBOUND when (EQ (GETTOPVAL VAR) 'NOBIND) collect VAR)))
      `(("possible error" "might not need to be a specvar in"
         ,@(\MS.USERS (for VAR in SPECIAL unless (\MS.BACKWARD (LIST VAR) (\MS.FREETABLES)) collect VAR)
                      FNS (\MS.BINDTABLES)))
        ,@(for CASE in (\MS.USERS LOCAL FNS (\MS.FREETABLES))
             collect `("possible error" ,(\MS.NOTSPECIAL (CDR CASE))
                                        ,@(\MS.USERS (LIST (CAR CASE)) FNS (\MS.BINDTABLES))))
        ("note" "not declared, used freely by"
         ,@(\MS.USERS (LDIFFERENCE (INTERSECTION UNDECLARED BOUND) LOCAL) FNS (\MS.FREETABLES)))
        ("possible error" "not declared, never bound, no top-level value, used freely by"
         ,@(\MS.USERS UNSET FNS (\MS.FREETABLES)))
        ("possible error" "not bound, not a GLOBALVAR, used freely by"
         ,@(\MS.USERS (LDIFFERENCE UNBOUND UNSET) FNS (\MS.FREETABLES)))
        ("possible error" "not mentioned in block, but on"
         ,@(for WORD in '(GLOBALVARS SPECVARS LOCALFREEVARS)
              join (for VAR in (LDIFFERENCE (\MS.BLOCKLIST BLOCK WORD) (APPEND FREE OWN))
                      collect (LIST VAR WORD))))))))

(\MS.NOTSPECIAL
  (LAMBDA (USERS)
    (CONCAT "(used freely in) " (SUBSTRING (MKSTRING USERS) 2 -2) " is not a SPECVAR in")))

(\MS.USERS
  (LAMBDA (VARS FNS TABLES)
    (* A case for each of VARS that some of FNS have in those tables.)
    (bind USERS for VAR in VARS
       when (SETQ USERS (for FN in FNS when (for TABLE in TABLES thereis (FMEMB VAR (\MS.RELATED FN TABLE)))
                           collect FN))
       collect (CONS VAR USERS))))

(\MS.REPORT
  (LAMBDA (BLOCK FINDINGS)
    (LET ((TITLE (COND ((CAR (MSBLOCK.DECLARATION BLOCK)))
                       ((MSBLOCK.DECLARATION BLOCK) (LIST NIL (CAR (MSBLOCK.FNS BLOCK)) '--))
                       (T (APPEND '(no block -) (MSBLOCK.FNS BLOCK))))))
      (COND ((NULL FINDINGS) (printout NIL TITLE ", "))
            (T (FRESHLINE)
               (printout NIL "<<<<< In " TITLE ": >>>>>" T)
               (MAPC FINDINGS (FUNCTION \MS.PRINTFINDING))
               (printout NIL "----------------" T))))))

(\MS.PRINTFINDING
  (LAMBDA (FINDING)
    (* Names that concern the same functions share a line, and lines after the first have ditto marks.)
    (printout NIL "(" (MSFINDING.SEVERITY FINDING) ")")
    (bind (CASES _ (MSFINDING.CASES FINDING)) (TEXT _ (MSFINDING.TEXT FINDING)) FNS while CASES
       do (AND (SETQ FNS (CDAR CASES)) (FRESHLINE))
          (for CASE in CASES when (EQUAL (CDR CASE) FNS) do (printout NIL " " .P2 (CAR CASE)))
          (printout NIL " - " TEXT)
          (AND FNS (MAPRINT FNS NIL " - "))
          (printout NIL "." T)
          (SETQ TEXT "%"%"")
          (SETQ CASES (for CASE in CASES unless (EQUAL (CDR CASE) FNS) collect CASE)))))
)
STOP
