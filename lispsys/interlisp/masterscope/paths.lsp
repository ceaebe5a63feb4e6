(* Trees of calls: SHOW PATHS, ON PATH, and the same graph for Graphviz.)

(* What the options of a path come to. WITHIN lists the functions that lead where the paths must go, or is T
   if that was not said. The next three are sets that have been evaluated, and BRANCHES is a hash array.)
(\FIELDS MSPATHS (ROOTS INVERTED WITHIN AVOIDING NOTRACE SEPARATE BRANCHES))

(* \MS.SHOWN has, for each function that has been printed, the line on which its calls begin, or the letter of
   the tree that will have them. \MS.DEFERRED has those trees, each as (function letter overflowed).)
(SPECVARS \MS.PATHS \MS.SHOWN \MS.DEFERRED \MS.LINE \MS.LETTERS)
(\FIELDS MSTREE (FN LETTER OVERFLOWED))

(* The room that a reference such as {a} needs, with its space.)
(\CONSTANTS (MS.REFERENCEWIDTH 4))

(DEFINEQ

(\MS.PATHSFOR
  (LAMBDA (OPTIONS)
    (* The first of FROM and TO gives the roots, and the other what the paths must lead to.)
    (LET* ((ENDS (for OPTION in OPTIONS when (FMEMB (CAR OPTION) '(FROM TO)) collect OPTION))
           (INVERTED (EQ (CAAR ENDS) 'TO))
           (ROOTS (COND (ENDS (\MS.MEMBERS (CDAR ENDS) 'FNS)) (T (\MS.TOPDOWN))))
           (GOALS (AND (CDR ENDS) (\MS.MEMBERS (CDADR ENDS) 'FNS)))
           (STEP (COND (INVERTED '\MS.CALLEES) (T '\MS.CALLERS))))
      (for FN in (COND (INVERTED GOALS) (T ROOTS))
         do (\MS.UPDATE FN (AND (NOT INVERTED) (\MS.NAMEDP (CDAR ENDS)))))
      (AND (OR INVERTED (CDR ENDS)) (UPDATECHANGED))
      (LIST ROOTS INVERTED (OR (NULL (CDR ENDS)) (APPEND GOALS (\MS.CLOSURE GOALS STEP)))
            (\MS.OPTION 'AVOIDING OPTIONS) (\MS.OPTION 'NOTRACE OPTIONS) (\MS.OPTION 'SEPARATE OPTIONS)
            (LIST (HARRAY 16))))))

(\MS.OPTION
  (LAMBDA (WORD OPTIONS)
    (bind (VALUE _ (LIST 'NAMES)) for OPTION in OPTIONS when (EQ (CAR OPTION) WORD)
       do (SETQ VALUE (LIST 'OR VALUE (\MS.VALUE (CDR OPTION) 'FNS)))
       finally (RETURN VALUE))))

(\MS.TOPDOWN
  (LAMBDA NIL
    (* The known functions, those that nothing calls first.)
    (UPDATECHANGED)
    (LET ((UNCALLED (LDIFFERENCE (\MS.KNOWN) (\MS.FORWARD (\MS.KNOWN) (\MS.CALLTABLES)))))
      (APPEND UNCALLED (LDIFFERENCE (\MS.KNOWN) UNCALLED)))))

(\MS.BRANCHES
  (LAMBDA (FN)
    (LET ((TABLE (MSPATHS.BRANCHES \MS.PATHS)))
      (CAR (OR (GETHASH FN TABLE) (PUTHASH FN (LIST (\MS.FINDBRANCHES FN)) TABLE))))))

(\MS.FINDBRANCHES
  (LAMBDA (FN)
    (* What follows FN in the tree. Unless paths are to go there, a function whose source is not at hand is
       left out.)
    (AND (NOT (\MS.HASP (MSPATHS.NOTRACE \MS.PATHS) FN))
         (for NEXT in (COND ((MSPATHS.INVERTED \MS.PATHS) (\MS.CALLERS FN))
                            (T (LET (MSPRINTFLG) (\MS.CALLEESNOW FN))))
            when (COND ((EQ (MSPATHS.WITHIN \MS.PATHS) T)
                        (OR (\MS.ENTRY NEXT) (\EXPROF NEXT) (NOT (GETD NEXT))))
                       (T (FMEMB NEXT (MSPATHS.WITHIN \MS.PATHS))))
            unless (\MS.HASP (MSPATHS.AVOIDING \MS.PATHS) NEXT) collect NEXT))))

(\MS.ONPATHS
  (LAMBDA (OPTIONS)
    (LET ((\MS.PATHS (\MS.PATHSFOR OPTIONS)))
      (\MS.REACHED))))

(\MS.REACHED
  (LAMBDA NIL
    (LET ((ROOTS (MSPATHS.ROOTS \MS.PATHS)))
      (APPEND ROOTS (LDIFFERENCE (\MS.CLOSURE ROOTS (FUNCTION \MS.BRANCHES)) ROOTS)))))

(\MS.SHOWPATHS
  (LAMBDA (OPTIONS)
    (LET ((\MS.PATHS (\MS.PATHSFOR OPTIONS)) (\MS.LINE 0) (\MS.LETTERS 0) \MS.SHOWN \MS.DEFERRED)
      (FRESHLINE)
      (AND (MSPATHS.INVERTED \MS.PATHS) (printout NIL "(inverted tree)" T))
      (LET ((WIDTH (OR (CDR (FASSOC 'LINELENGTH OPTIONS)) (LINELENGTH))))
        (for ROOT in (MSPATHS.ROOTS \MS.PATHS) unless (FASSOC ROOT \MS.SHOWN)
           do (\MS.PRINTTREE (LIST ROOT) WIDTH)
              (while \MS.DEFERRED do (\MS.PRINTTREE (pop \MS.DEFERRED) WIDTH)))))))

(\MS.PRINTTREE
  (LAMBDA (TREE WIDTH)
    (COND ((IGREATERP \MS.LINE 0)
           (to (IMAX 3 (IDIFFERENCE WIDTH (COND ((MSTREE.OVERFLOWED TREE) 17) (T 8)))) do (PRIN3 "-"))
           (AND (MSTREE.LETTER TREE)
                (PRIN3 (CONCAT (COND ((MSTREE.OVERFLOWED TREE) " overflow - ") (T "   "))
                               (MSTREE.LETTER TREE))))
           (TERPRI)))
    (\MS.PRINTBRANCHES (MSTREE.FN TREE) (\MS.BRANCHES (MSTREE.FN TREE))
                       (IPLUS (\MS.NEWLINE) (\MS.PUT (MSTREE.FN TREE))) NIL WIDTH)
    (TERPRI)))

(\MS.PUT
  (LAMBDA (X)
    (* Prints X whatever the length of the line, and gives its width.)
    (PRIN3 X)
    (NCHARS X)))

(\MS.NEWLINE
  (LAMBDA (BARS COLUMN)
    (* Begins a numbered line, with a bar in each of those columns, as far as COLUMN. Gives where it ends.)
    (bind (AT _ (\MS.PUT (CONCAT (add \MS.LINE 1) "."))) while (AND COLUMN (ILESSP AT COLUMN))
       do (add AT (\MS.PUT (COND ((FMEMB AT BARS) "|") (T " "))))
       finally (RETURN AT))))

(\MS.PRINTBRANCHES
  (LAMBDA (FN BRANCHES END BARS WIDTH)
    (* FN has been printed, and ends at the column END. Its first branch follows it, and the others go below.)
    (push \MS.SHOWN (CONS FN \MS.LINE))
    (for REST on BRANCHES
       do (COND ((EQ REST BRANCHES) (PRIN3 " "))
                (T (TERPRI) (\MS.NEWLINE BARS (ADD1 END))))
          (\MS.PRINTNODE (CAR REST) (IPLUS END 1 (\MS.PUT (CAR REST)))
                         (COND ((CDR REST) (CONS (ADD1 END) BARS)) (T BARS)) WIDTH))))

(\MS.PRINTNODE
  (LAMBDA (FN END BARS WIDTH)
    (LET* ((BRANCHES (\MS.BRANCHES FN))
           (SHOWN (FASSOC FN \MS.SHOWN))
           (OVERFLOWED (for NEXT in BRANCHES
                          thereis (IGEQ (IPLUS END 1 (NCHARS NEXT) MS.REFERENCEWIDTH) WIDTH))))
      (COND ((AND BRANCHES (NULL SHOWN) (OR OVERFLOWED (\MS.HASP (MSPATHS.SEPARATE \MS.PATHS) FN)))
             (SETQ SHOWN (CAR (push \MS.SHOWN (CONS FN (\MS.LETTERFOR (add \MS.LETTERS 1))))))
             (SETQ \MS.DEFERRED (NCONC1 \MS.DEFERRED (LIST FN (CDR SHOWN) OVERFLOWED)))))
      (COND ((NULL SHOWN) (\MS.PRINTBRANCHES FN BRANCHES END BARS WIDTH))
            (BRANCHES (PRIN3 (CONCAT " {" (CDR SHOWN) "}")))))))

(\MS.LETTERFOR
  (LAMBDA (N)
    (* From 1: a to z, and then aa.)
    (COND ((EQ N 0) "")
          (T (CONCAT (\MS.LETTERFOR (IQUOTIENT (SUB1 N) 26))
                     (CHARACTER (IPLUS (CHCON1 "a") (IREMAINDER (SUB1 N) 26))))))))

(CALLGRAPH
  (LAMBDA (OPTIONS FILE)
    (* Writes the calls that SHOW PATHS would print with these options, such as (FROM MAIN), as text for
       Graphviz. It goes to a new FILE, whose name is the value, or else to the primary output.)
    (LET* ((\MS.WORDS (\MS.WITHSYNONYMS OPTIONS \MS.SYNONYMS)) \MS.RELATIONS \MS.WANTVERB \MS.PLACES
           MSPRINTFLG
           (\MS.PATHS (\MS.PATHSFOR (\MS.END (\MS.PATHOPTIONS)))))
      (\MS.WITHOUTPUT (OR FILE (OUTPUT)) (FUNCTION \MS.PRINTGRAPH) (\MS.REACHED)))))

(\MS.PRINTGRAPH
  (LAMBDA (FNS)
    (printout NIL "digraph calls {" T "  rankdir=LR;" T "  node [shape=box];" T)
    (for FN in FNS
       do (PRIN3 (CONCAT "  " (\MS.DOTNAME FN) (COND ((\MS.ENTRY FN) ";") (T " [style=dashed];"))))
          (TERPRI)
          (for NEXT in (\MS.BRANCHES FN)
             do (PRIN3 (COND ((MSPATHS.INVERTED \MS.PATHS) (\MS.DOTEDGE NEXT FN)) (T (\MS.DOTEDGE FN NEXT))))
                (TERPRI)))
    (printout NIL "}" T)))

(\MS.DOTEDGE
  (LAMBDA (CALLER CALLEE)
    (CONCAT "  " (\MS.DOTNAME CALLER) " -> " (\MS.DOTNAME CALLEE) ";")))

(\MS.DOTNAME
  (LAMBDA (FN)
    (bind (TEXT _ "%"") for CHAR in (UNPACK FN)
       do (SETQ TEXT (CONCAT TEXT (COND ((FMEMB CHAR '(%" \)) "\") (T "")) CHAR))
       finally (RETURN (CONCAT TEXT "%"")))))
)
STOP
