"""Models, engines and observables. It knows nothing of files, config, figures or pandas."""
