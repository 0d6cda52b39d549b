;; Hovers, reads the diagnostic and takes its first fix.  -*- lexical-binding: t -*-
(package-initialize)
(require 'eglot)

(define-derived-mode ada-mode prog-mode "Ada")

(defun await (what probe)
  (with-timeout (30 (error "No %s" what))
    (while (not (funcall probe)) (accept-process-output nil 0.02))
    (funcall probe)))

(defun diagnostics ()
  (flymake-start)
  (flymake-diagnostics))

(find-file "power.ads")
(ada-mode)
;; Batch mode has no command loop and is never idle.
(run-hooks 'post-command-hook)

(let* ((found (car (await "diagnostic" #'diagnostics)))
       (start (flymake-diagnostic-beg found))
       (marked (buffer-substring-no-properties start (flymake-diagnostic-end found)))
       hover)
  (search-forward "type V")
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (await "hover" (lambda () hover))

  (goto-char start)
  (eglot-code-actions start nil "quickfix" t)
  (save-buffer)
  (await "end to the diagnostic" (lambda () (null (diagnostics))))
  (write-region (json-encode `((hover . ,hover) (marked . ,marked))) nil "seen.json"))
