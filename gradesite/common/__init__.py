"""What every app uses: fields, forms, requests, security, downloads and languages."""
