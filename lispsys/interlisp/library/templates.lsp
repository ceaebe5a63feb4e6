(* What files tell Masterscope about their functions and its command language.)

(GLOBALVARS MSTEMPLATES)

(DEFINEQ

(SETTEMPLATE
  (LAMBDA (FN TEMPLATE)
    (* Records how FN uses its arguments, and returns the old template. Files do this for Masterscope; here
       only GETTEMPLATE reads it.)
    (PROG1 (GETTEMPLATE FN) (PUTHASH FN TEMPLATE MSTEMPLATES))))

(GETTEMPLATE
  (LAMBDA (FN)
    (* What SETTEMPLATE recorded for FN.)
    (GETHASH FN MSTEMPLATES)))

(SETSYNONYM
  (LAMBDA (OLDPHRASE NEWPHRASE)
    (* Records a word of Masterscope's command language, under the property SYNONYM, so that files which add
       one can load.)
    (AND (LITATOM OLDPHRASE) (PUTPROP OLDPHRASE 'SYNONYM NEWPHRASE))))
)

(SETQ MSTEMPLATES (LIST (HARRAY 4)))
